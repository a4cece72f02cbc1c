// Package scenario is the checker's model of turnstile/harness/scenario.
package scenario

import "turnstile/harness/internal/stdlib/model/machine"

type Check struct {
	Promise string
	Size    string
	Search  Search
	Basic   bool
	Run     func(t *T)
}

// Search gets its constants from the real package: see package stdlib.
type Search int

// Main describes all the checks or runs one, as the harness asks. Only the model has it.
func Main(visible, hidden []Check) {
	index := machine.Argument()
	if index < 0 {
		describe(visible, false)
		describe(hidden, true)
		return
	}
	if index >= len(visible) {
		visible, index = hidden, index-len(visible)
	}
	run := visible[index].Run
	machine.Enlist("test")
	run(new(T))
}

func describe(checks []Check, hidden bool) {
	for _, c := range checks {
		machine.Describe(c.Promise, c.Size, int(c.Search), c.Basic, hidden)
	}
}
