// Package finding is what the checker's process tells the test that started it.
package finding

import "turnstile/harness/native"

// Finding is the checker's word on one exercise, ready to be printed.
type Finding struct {
	Failure string   // if not empty, why the test fails
	Covered []string // a line for each check that did not fail
	Folders []string // of the student's packages that were checked, from the top of the kit
	Plan    native.Plan
}
