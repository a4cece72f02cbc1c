package goleak

import (
	"cmp"
	"slices"
	"strings"

	"turnstile/harness/internal/stdlib/model/machine"
)

// stack is a goroutine's calls in progress.
type stack struct {
	functions []string // innermost first
	place     string   // of the innermost call in the program's own code
}

// others returns the stacks of the other goroutines, in an order that does not depend on their numbers.
func others() []stack {
	var all []stack
	// Goroutines is the point that makes this a look at the others. The list also has pending timers.
	if machine.Goroutines() == 1 {
		return nil
	}
	for g := 0; machine.Caller(g, 0) != 0; g++ {
		if s := stackOf(g); !s.isTimer() {
			all = append(all, s)
		}
	}
	slices.SortFunc(all, func(a, b stack) int {
		return cmp.Or(slices.Compare(a.functions, b.functions), cmp.Compare(a.place, b.place))
	})
	return all
}

func stackOf(goroutine int) (s stack) {
	for depth := 0; ; depth++ {
		function, file, line := machine.Locate(machine.Caller(goroutine, depth))
		if function == "" {
			return s
		}
		if strings.Contains(function, "/model/machine.") {
			continue
		}
		s.functions = append(s.functions, function)
		if s.place == "" && !isModel(function) {
			s.place = machine.Format("%s:%d", file, line)
		}
	}
}

func isModel(function string) bool {
	pkg, _, _ := strings.Cut(function, ".")
	return pkg == "context" || pkg == "sync" || pkg == "testing" || pkg == "time"
}

// top is the function that goleak would find on top. Of the models, only Sleep is there under Go's name.
func (s stack) top() string {
	if i := slices.Index(s.functions, "time.Sleep"); i >= 0 || len(s.functions) == 0 {
		return "time.Sleep"
	}
	return s.functions[0]
}

// entry returns the function that the goroutine was started with, less any models around it.
func (s stack) entry() string {
	for _, function := range slices.Backward(s.functions) {
		if !isModel(function) {
			return function
		}
	}
	return s.top()
}

// isTimer reports whether the goroutine only stands for a time.AfterFunc, or is a model's helper.
func (s stack) isTimer() bool {
	return s.place == "" && !slices.Contains(s.functions, "time.Sleep") &&
		!slices.ContainsFunc(s.functions, func(f string) bool { return strings.HasPrefix(f, "sync.") })
}

// isTheRunners reports whether the goroutine is a test that waits for its parent or for a subtest.
func (s stack) isTheRunners() bool { return strings.HasPrefix(s.top(), "testing.") }
