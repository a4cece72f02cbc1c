package native

import (
	"regexp"
	"runtime"
	"strings"

	"go.uber.org/goleak"

	"turnstile/harness/fault"
	"turnstile/harness/internal/live"
)

// leakWatch knows the goroutines that were there before the first check.
type leakWatch struct {
	count  int
	ignore goleak.Option
}

func watchLeaks() leakWatch {
	return leakWatch{count: runtime.NumGoroutine(), ignore: goleak.IgnoreCurrent()}
}

var goroutineState = regexp.MustCompile(`Goroutine \d+ in state ([^,]+),`)

// find reports a leak if goroutines are left and all of them wait for one another. While any can
// still run, the machine may merely be slow.
func (w leakWatch) find() live.End {
	if littered.Load() || runtime.NumGoroutine() <= w.count {
		return live.End{}
	}
	err := goleak.Find(w.ignore)
	if err == nil {
		return live.End{}
	}
	for _, match := range goroutineState.FindAllStringSubmatch(err.Error(), -1) {
		if !asleep(match[1]) {
			return live.End{}
		}
	}
	return live.End{Fault: fault.Leak, Message: "Every call returned, but a goroutine of the solution never ends", Stack: err.Error()}
}

func asleep(state string) bool {
	return strings.HasPrefix(state, "chan ") || strings.HasPrefix(state, "select") || strings.HasPrefix(state, "sync.")
}
