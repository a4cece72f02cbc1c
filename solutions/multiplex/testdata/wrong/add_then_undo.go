// One that finds no room undoes its count. Another may have seen that count, and sleep although there is room.
//
// want: deadlock, needless-wait

package multiplex

import "sync/atomic"

type Multiplex struct {
	n     int64
	count atomic.Int64
	freed chan struct{}
}

func New(n int) *Multiplex { return &Multiplex{n: int64(n), freed: make(chan struct{}, 1)} }

func (m *Multiplex) Enter() {
	for m.count.Add(1) > m.n {
		m.count.Add(-1)
		<-m.freed
	}
}

func (m *Multiplex) Leave() {
	m.count.Add(-1)
	select {
	case m.freed <- struct{}{}:
	default:
	}
}
