// Forks are channels, taken in the order of their numbers.

package fairphilosophers

type Table struct {
	forks []chan struct{}
}

func New(n int) *Table {
	t := &Table{forks: make([]chan struct{}, n)}
	for i := range t.forks {
		t.forks[i] = make(chan struct{}, 1)
	}
	return t
}

func (t *Table) PickUp(seat int) {
	left, right := seat, (seat+1)%len(t.forks)
	t.forks[min(left, right)] <- struct{}{}
	t.forks[max(left, right)] <- struct{}{}
}

func (t *Table) PutDown(seat int) {
	<-t.forks[seat]
	<-t.forks[(seat+1)%len(t.forks)]
}
