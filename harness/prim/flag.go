package prim

import (
	"sync/atomic"

	"turnstile/harness/internal/jitter"
)

// Flag is a test-and-set word. The zero value is clear.
type Flag struct {
	set atomic.Bool
}

// TestAndSet sets the flag, and reports whether it was already set.
func (f *Flag) TestAndSet() bool {
	jitter.Pause()
	return f.set.Swap(true)
}

// Clear clears the flag.
func (f *Flag) Clear() {
	f.set.Store(false)
	jitter.Pause()
}
