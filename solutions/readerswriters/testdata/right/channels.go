// The count of readers travels in a channel, which is empty while there are none.

package readerswriters

type Lock struct {
	room    chan struct{}
	readers chan int
}

func New() *Lock { return &Lock{make(chan struct{}, 1), make(chan int, 1)} }

func (l *Lock) RLock() {
	readers := 0
	select {
	case l.room <- struct{}{}:
	case readers = <-l.readers:
	}
	l.readers <- readers + 1
}

func (l *Lock) RUnlock() {
	if readers := <-l.readers - 1; readers > 0 {
		l.readers <- readers
	} else {
		<-l.room
	}
}

func (l *Lock) Lock() { l.room <- struct{}{} }

func (l *Lock) Unlock() { <-l.room }
