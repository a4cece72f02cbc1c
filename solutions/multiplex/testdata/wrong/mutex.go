// A mutex lets in one, whatever n is.
//
// want: needless-wait

package multiplex

import "turnstile/harness/prim"

type Multiplex struct {
	places *prim.Semaphore
}

func New(n int) *Multiplex {
	return &Multiplex{places: prim.NewSemaphore(1)}
}

func (m *Multiplex) Enter() {
	m.places.Wait()
}

func (m *Multiplex) Leave() {
	m.places.Signal()
}
