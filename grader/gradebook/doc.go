// Package gradebook turns graded submissions into grades of record: it decides whose each one is,
// gives a group's score to its members, applies lateness and the instructor's adjustments, and fills
// in a sheet that a platform exported.
//
// A [Book] holds what the instructor supplies. [Book.Register] matches that with the submissions
// before they are graded, so that no mistake in it waits for a long run. [Register.Settle] then
// adjusts the report, and [Register.Fill] enters its scores.
//
// A match is made only if all that is known agrees on one student. Every guess and every changed cell
// is listed, and so is every score that is not entered.
//
// Read register.go first. The files follow a run:
//
//   - sheet.go, roster.go and adjustments.go read what the instructor supplies. columns.go finds the
//     column for the scores, and canvas.go, moodle.go and titles.go know the platforms' sheets.
//   - register.go matches submissions with students, through the indexes of directory.go and the
//     spellings of names.go. groups.go forms the groups, and placement.go gives each adjustment to
//     whom it names.
//   - entries.go decides who gets which submission's result, and settle.go adjusts it.
//   - fill.go enters the scores, and previous.go compares them with an earlier run's.
package gradebook
