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
package gradebook
