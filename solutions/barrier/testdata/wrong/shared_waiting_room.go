// Sleepers of all barriers share one list, and a barrier that opens wakes the oldest of them.
//
// want: needless-wait

package barrier

import "sync"

var (
	mu     sync.Mutex
	opened = sync.NewCond(&mu)
)

type Barrier struct{ n, arrived int }

func New(n int) *Barrier { return &Barrier{n: n} }

func (b *Barrier) Wait() {
	mu.Lock()
	defer mu.Unlock()
	b.arrived++
	if b.arrived == b.n {
		for range b.n - 1 {
			opened.Signal()
		}
	}
	for b.arrived < b.n {
		opened.Wait()
	}
}
