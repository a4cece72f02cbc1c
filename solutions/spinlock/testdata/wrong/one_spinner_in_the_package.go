// Only one goroutine spins at a time, over all locks: a waiter at one holds up the waiters at another.
//
// want: needless-wait

package spinlock

import (
	"runtime"

	"turnstile/harness/prim"
)

var spinner prim.Flag

type Lock struct{ held prim.Flag }

func New() *Lock { return &Lock{} }

func (l *Lock) Lock() {
	if !l.held.TestAndSet() {
		return
	}
	for spinner.TestAndSet() {
		runtime.Gosched()
	}
	for l.held.TestAndSet() {
		runtime.Gosched()
	}
	spinner.Clear()
}

func (l *Lock) Unlock() { l.held.Clear() }
