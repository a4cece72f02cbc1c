// Package litmus holds small concurrent programs, each with every outcome that Go allows it. The
// same source is compiled and interpreted.
package litmus

import (
	"fmt"
	"slices"
	"sync"
)

// Test has Run or Settling, which returns an outcome.
type Test struct {
	Name     string
	Outcomes []string
	Run      func() string
	// Settling can wait until all other goroutines are asleep.
	Settling func(settle func()) string
}

func (t Test) Outcome(settle func()) string {
	if t.Run != nil {
		return t.Run()
	}
	return t.Settling(settle)
}

func Tests() []Test {
	return slices.Concat(queues(), mutexes(), selects(), atomics(), timers(), contexts(), choices(), others(), parkers(), flags())
}

func oneOf(outcomes ...string) []string { return outcomes }

func together(bodies ...func()) {
	var wg sync.WaitGroup
	for _, body := range bodies {
		wg.Go(body)
	}
	wg.Wait()
}

func outcome(values ...any) string {
	line := fmt.Sprintln(values...)
	return line[:len(line)-1]
}

func ready[T any](c <-chan T) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
