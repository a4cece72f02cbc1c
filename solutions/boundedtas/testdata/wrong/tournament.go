// In a tree of Peterson's locks, a slow goroutine low down is passed any number of times by the other half.
//
// want: starvation

package boundedtas

import (
	"runtime"
	"sync/atomic"
)

type Lock struct{ nodes []node }

type node struct {
	wants  [2]atomic.Bool
	victim atomic.Int32
}

func New(n int) *Lock { return &Lock{nodes: make([]node, n)} }

func (l *Lock) Lock(id int) {
	for at := len(l.nodes) + id; at > 1; at /= 2 {
		node, side := &l.nodes[at/2], at%2
		node.wants[side].Store(true)
		node.victim.Store(int32(side))
		for node.wants[1-side].Load() && int(node.victim.Load()) == side {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) { l.release(len(l.nodes) + id) }

func (l *Lock) release(at int) {
	if at > 1 {
		l.release(at / 2)
		l.nodes[at/2].wants[at%2].Store(false)
	}
}
