// Package output renders reports for terminals, spreadsheets, test dashboards and browsers.
//
// Names and messages come from submissions, and stay text in each of these.
package output
