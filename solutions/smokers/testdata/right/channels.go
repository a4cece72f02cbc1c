// The state lies in a channel. Whoever changes it serves a waiting smoker, if it now can.

package smokers

type state struct {
	stock   [3]int
	waiting [3]chan struct{}
}

type Table struct{ state chan state }

func New() *Table {
	t := &Table{make(chan state, 1)}
	t.state <- state{}
	return t
}

func (t *Table) Put(ingredient int) {
	s := <-t.state
	s.stock[ingredient]++
	t.state <- serve(s)
}

func (t *Table) Take(has int) {
	served := make(chan struct{})
	s := <-t.state
	s.waiting[has] = served
	t.state <- serve(s)
	<-served
}

func serve(s state) state {
	for has, served := range s.waiting {
		a, b := (has+1)%3, (has+2)%3
		if served != nil && s.stock[a] > 0 && s.stock[b] > 0 {
			s.stock[a]--
			s.stock[b]--
			s.waiting[has] = nil
			close(served)
		}
	}
	return s
}
