// Each waits for the visits that it saw under way, and a one-bit lock parts those that came together.

package bakery

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	visit []atomic.Int64
	made  []int64
	wants []atomic.Bool
}

func New(n int) *Lock {
	return &Lock{make([]atomic.Int64, n), make([]int64, n), make([]atomic.Bool, n)}
}

func (l *Lock) Lock(id int) {
	seen := make([]int64, len(l.visit))
	for j := range seen {
		seen[j] = l.visit[j].Load()
	}
	l.made[id]++
	l.visit[id].Store(l.made[id])
	for j := range seen {
		for seen[j] != 0 && l.visit[j].Load() == seen[j] {
			runtime.Gosched()
		}
	}
retry:
	l.wants[id].Store(true)
	for j := range id {
		if l.wants[j].Load() {
			l.wants[id].Store(false)
			for l.wants[j].Load() {
				runtime.Gosched()
			}
			goto retry
		}
	}
	for j := id + 1; j < len(l.wants); j++ {
		for l.wants[j].Load() {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) {
	l.wants[id].Store(false)
	l.visit[id].Store(0)
}
