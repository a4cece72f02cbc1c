// All rooms share one mutex and condition, but each looks at its own count, so none holds up another.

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
	freed.Broadcast()
}
