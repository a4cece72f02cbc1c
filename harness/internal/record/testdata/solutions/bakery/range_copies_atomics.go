// range copies the atomics that it should load.

package bakery

import (
	"fmt"
	"sync/atomic"
)

type Lock struct {
	n        int
	choosing []atomic.Bool
	num      []atomic.Int64
}

func New(n int) *Lock { return &Lock{n, make([]atomic.Bool, n), make([]atomic.Int64, n)} }

func (l *Lock) Lock(id int) {
	l.choosing[id].Store(true)
	var m int64
	for _, x := range l.num {
		m = max(m, x.Load())
	}
	l.num[id].Store(m + 1)
	l.choosing[id].Store(false)
	for j := range l.n {
		for l.choosing[j].Load() {
		}
		spins := 0
		for {
			x := l.num[j].Load()
			if x == 0 || x > m+1 || x == m+1 && j >= id {
				break
			}
			spins++
			fmt.Println(id, "waits for", j, spins)
		}
	}
}

func (l *Lock) Unlock(id int) { l.num[id].Store(0) }

// want: Hint: range copies each element of `l.num` into x at line 21
// never: is not atomic
