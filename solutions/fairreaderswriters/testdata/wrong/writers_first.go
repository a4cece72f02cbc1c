// Two lightswitches. Overlapping writers keep a reader out.
//
// want: starvation

package fairreaderswriters

import "turnstile/harness/prim"

type Lock struct {
	door, empty      *prim.Semaphore
	readers, writers *group
}

func New() *Lock {
	door, empty := prim.NewSemaphore(1), prim.NewSemaphore(1)
	return &Lock{door: door, empty: empty, readers: newGroup(empty), writers: newGroup(door)}
}

func (l *Lock) RLock() {
	l.door.Wait()
	l.readers.join()
	l.door.Signal()
}

func (l *Lock) RUnlock() {
	l.readers.leave()
}

func (l *Lock) Lock() {
	l.writers.join()
	l.empty.Wait()
}

func (l *Lock) Unlock() {
	l.empty.Signal()
	l.writers.leave()
}

type group struct {
	held    *prim.Semaphore
	mutex   *prim.Semaphore
	members int
}

func newGroup(held *prim.Semaphore) *group {
	return &group{held: held, mutex: prim.NewSemaphore(1)}
}

func (g *group) join() {
	g.mutex.Wait()
	g.members++
	if g.members == 1 {
		g.held.Wait()
	}
	g.mutex.Signal()
}

func (g *group) leave() {
	g.mutex.Wait()
	g.members--
	if g.members == 0 {
		g.held.Signal()
	}
	g.mutex.Signal()
}
