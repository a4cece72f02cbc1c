// Package grader turns a submission into a report: it runs the checker on each exercise, has the
// native runner give a second opinion on what passed, and scores the results.
package grader
