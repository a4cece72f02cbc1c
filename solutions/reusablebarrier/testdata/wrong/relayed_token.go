// The woken pass a token on, and one that has come round again can take it early.
//
// want: safety

package reusablebarrier

import "sync"

type Barrier struct {
	mu       sync.Mutex
	n, count int
	token    chan int
}

func New(n int) *Barrier { return &Barrier{n: n, token: make(chan int)} }

func (b *Barrier) Wait() {
	b.mu.Lock()
	b.count++
	last := b.count%b.n == 0
	b.mu.Unlock()
	asleep := b.n - 1
	if !last {
		asleep = <-b.token
	}
	if asleep > 0 {
		b.token <- asleep - 1
	}
}
