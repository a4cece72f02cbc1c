// Package finding is what the checker's process tells the test that started it.
package finding

import "turnstile/harness/native"

// Finding is the checker's word on one exercise, ready to be printed.
type Finding struct {
	Failure   string   // if not empty, why the test fails
	Results   []Result // by check; none if the code could not be checked
	Folders   []string // of the student's packages that were checked, from the top of the kit
	Plan      native.Plan
	NotNative string // why the plan leaves checks out, if it does
	Farewell  string // what to say after a pass
}

// Result is the outcome of one check.
type Result struct {
	Failed, Skipped bool
	Line            string // the verdict, with what was covered or went wrong
}
