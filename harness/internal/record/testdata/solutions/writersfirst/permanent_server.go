// A server that nothing can stop.

package writersfirst

type Lock struct {
	read, announce, write, done chan struct{}
}

func New() *Lock {
	l := &Lock{make(chan struct{}), make(chan struct{}), make(chan struct{}), make(chan struct{})}
	go l.serve()
	return l
}

func when(ok bool, c chan struct{}) chan struct{} {
	if ok {
		return c
	}
	return nil
}

func (l *Lock) serve() {
	inside, queued, writing := 0, 0, false
	for {
		select {
		case <-when(queued == 0 && !writing, l.read):
			inside++
		case <-l.announce:
			queued++
		case <-when(inside == 0, l.write):
			inside, queued, writing = 1, queued-1, true
		case <-l.done:
			inside, writing = inside-1, false
		}
	}
}

func (l *Lock) RLock()   { l.read <- struct{}{} }
func (l *Lock) RUnlock() { l.done <- struct{}{} }
func (l *Lock) Unlock()  { l.done <- struct{}{} }

func (l *Lock) Lock() {
	l.announce <- struct{}{}
	l.write <- struct{}{}
}

// want: ^FAIL writersfirst: no goroutine is left behind
// want: Hint: serve is a server .* Let the callers do its work
// never: What tells
