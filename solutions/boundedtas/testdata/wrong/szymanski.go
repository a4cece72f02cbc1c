// With n = 3. Szymanski's lock. 0 and 1 are past the door when 2 starts to spin at it; they enter, come
// back, join 2's batch and go first again, by their lower ids.
//
// want: starvation

package boundedtas

import (
	"runtime"
	"sync/atomic"
)

type Lock struct{ flag []atomic.Int32 }

func New(n int) *Lock { return &Lock{flag: make([]atomic.Int32, n)} }
func (l *Lock) any(lo, hi int, a, b int32) bool {
	for j := lo; j < hi; j++ {
		if f := l.flag[j].Load(); f >= a && f <= b {
			return true
		}
	}
	return false
}
func (l *Lock) Lock(id int) {
	n := len(l.flag)
	l.flag[id].Store(1)
	for j := 0; j < n; j++ {
		for l.flag[j].Load() >= 3 {
			runtime.Gosched()
		}
	}
	l.flag[id].Store(3)
	if l.any(0, n, 1, 1) {
		l.flag[id].Store(2)
		for !l.any(0, n, 4, 4) {
			runtime.Gosched()
		}
	}
	l.flag[id].Store(4)
	for j := 0; j < id; j++ {
		for l.flag[j].Load() >= 2 {
			runtime.Gosched()
		}
	}
}
func (l *Lock) Unlock(id int) {
	for j := id + 1; j < len(l.flag); j++ {
		for l.any(j, j+1, 2, 3) {
			runtime.Gosched()
		}
	}
	l.flag[id].Store(0)
}
