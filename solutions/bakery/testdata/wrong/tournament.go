// A tree of Peterson's locks is free of starvation, but a latecomer in the other half may go first.
//
// want: starvation

package bakery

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
