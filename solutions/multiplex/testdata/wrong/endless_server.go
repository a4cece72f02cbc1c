// A doorkeeper goroutine that never ends.
//
// want: leak

package multiplex

type Multiplex struct{ enter, leave chan struct{} }

func New(n int) *Multiplex {
	m := &Multiplex{make(chan struct{}), make(chan struct{})}
	go func() {
		for {
			enter := m.enter
			if n == 0 {
				enter = nil
			}
			select {
			case <-enter:
				n--
			case <-m.leave:
				n++
			}
		}
	}()
	return m
}

func (m *Multiplex) Enter() { m.enter <- struct{}{} }

func (m *Multiplex) Leave() { m.leave <- struct{}{} }
