// Goes in without the lock once it has tried for long enough.
//
// want: safety
// needs: 150,000 tries

package spinlock

import "turnstile/harness/prim"

type Lock struct{ held prim.Flag }

func New() *Lock { return &Lock{} }

func (l *Lock) Lock() {
	for i := 0; i < 150_000 && l.held.TestAndSet(); i++ {
	}
}

func (l *Lock) Unlock() { l.held.Clear() }
