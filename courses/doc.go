// Package courses holds course files for an instructor to start from, and tests them.
// docs/electives.md describes them.
package courses
