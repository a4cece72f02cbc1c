// The sides take turns, unless one queue is much the longer. Heavy traffic keeps it so.
//
// want: starvation
// needs: 4 cars waiting on one side

package bridge

import "sync"

type Bridge struct {
	mu          sync.Mutex
	c           *sync.Cond
	room, turn  int
	on, waiting [2]int
}

func New(capacity int) *Bridge {
	b := &Bridge{room: capacity}
	b.c = sync.NewCond(&b.mu)
	return b
}

func (b *Bridge) Enter(s int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.waiting[s]++
	for b.on[1-s] > 0 || b.on[s] == b.room || b.waiting[1-s] > 0 && b.next() != s {
		b.c.Wait()
	}
	b.waiting[s]--
	b.on[s]++
	b.turn = 1 - s
	b.c.Broadcast()
}

func (b *Bridge) next() int {
	for s := range 2 {
		if b.waiting[s] > b.waiting[1-s]+2 {
			return s
		}
	}
	return b.turn
}

func (b *Bridge) Leave(s int) {
	b.mu.Lock()
	b.on[s]--
	b.c.Broadcast()
	b.mu.Unlock()
}
