// Package synctest is the checker's model of testing/synctest.
package synctest

import (
	"testing"

	"turnstile/harness/internal/stdlib/model/machine"
)

func Test(t *testing.T, f func(*testing.T)) {
	if machine.InBubble() {
		panic("synctest.Run called from within a synctest bubble")
	}
	// The method is the model's alone, and this package must compile with the real testing too.
	any(t).(interface{ RunInBubble(func(*testing.T)) }).RunInBubble(f)
}

func Wait() {
	if !machine.InBubble() {
		panic("goroutine is not in a bubble")
	}
	machine.AwaitIdle()
}
