// Package turnstile carries the kit inside a program, so that it works away from the checkout.
//
// The hidden checks are part of it, so such a program is not for students: they get a handout. The
// solutions are left out all the same, since the program goes into an autograder's bundle.
package turnstile

import "io/fs"

//go:generate go run ./internal/embedlist

// Kit returns the source tree that this program was built from, without its solutions and its own tests.
func Kit() fs.FS { return kit }
