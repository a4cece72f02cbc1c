// generation is shared by all barriers.

package reusablebarrier

import "sync"

var (
	mu         sync.Mutex
	advanced   = sync.NewCond(&mu)
	generation int
)

type Barrier struct{ n, count int }

func New(n int) *Barrier { return &Barrier{n: n} }

func (b *Barrier) Wait() {
	mu.Lock()
	defer mu.Unlock()
	b.count++
	if b.count == b.n {
		b.count = 0
		generation++
		advanced.Broadcast()
		return
	}
	for g := generation; g == generation; {
		advanced.Wait()
	}
}

// want: Hint: generation.* are package variables
