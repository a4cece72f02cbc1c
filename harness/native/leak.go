package native

import (
	"regexp"
	"strings"

	"go.uber.org/goleak"

	"turnstile/harness/fault"
	"turnstile/harness/internal/live"
)

// goroutineState matches goleak's heading for a goroutine, and captures what it is waiting for.
var goroutineState = regexp.MustCompile(`Goroutine \d+ in state ([^,]+),`)

// findLeak reports a leak if goroutines are left and all of them are blocked. While any can still
// run, the machine may merely be slow.
func findLeak(earlier goleak.Option) live.End {
	if leftGoroutines.Load() {
		return live.End{}
	}
	err := goleak.Find(earlier)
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
