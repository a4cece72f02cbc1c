// All rooms share one condition, so a Signal can wake a waiter of the wrong one.
//
// want: needless-wait

package multiplex

import "sync"

var (
	mu    sync.Mutex
	freed = sync.NewCond(&mu)
)

type Multiplex struct{ free int }

func New(n int) *Multiplex { return &Multiplex{n} }

func (m *Multiplex) Enter() {
	mu.Lock()
	defer mu.Unlock()
	for m.free == 0 {
		freed.Wait()
	}
	m.free--
}

func (m *Multiplex) Leave() {
	mu.Lock()
	defer mu.Unlock()
	m.free++
	freed.Signal()
}
