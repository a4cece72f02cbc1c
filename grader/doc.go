// Package grader turns a submission into a report: it runs the checker on each exercise, has the
// native runner give a second opinion on what passed, and scores the results.
//
// Start with [Grader.Grade] in grader.go. It makes a task of each exercise of a submission, and a task
// that is not in the cache goes through these files:
//
//   - pool.go hands it as a job to a child process, and worker.go is that process's side.
//   - finding.go runs the checker on the job, which gives a finding.
//   - native.go adds the native run to a finding that passed.
//   - outcome.go turns the finding into an outcome, which the cache keeps under a key from digest.go.
//   - score.go turns the outcome's assessment into points.
//
// Besides, many.go grades a class, and mismatch.go notices handouts that were made for another course.
// The subpackages read submissions, write reports and hold the instructor's other tools.
package grader
