// Package writersfirst is a readers-writers lock that favours writers.
package writersfirst

import "turnstile/harness/prim"

// Lock lets in one writer, or any number of readers.
//
// Invariant: empty is taken by one writer, or by the readers as a group. The writers as a group,
// waiting ones included, keep door shut.
type Lock struct {
	door, empty      *prim.Semaphore
	readers, writers *group
}

// New returns a lock that nobody holds.
func New() *Lock {
	door, empty := prim.NewSemaphore(1), prim.NewSemaphore(1)
	return &Lock{door: door, empty: empty, readers: newGroup(empty), writers: newGroup(door)}
}

// RLock waits until the caller may read.
func (l *Lock) RLock() {
	l.door.Wait()
	l.readers.join()
	l.door.Signal()
}

// RUnlock says that the caller has finished reading.
func (l *Lock) RUnlock() {
	l.readers.leave()
}

// Lock waits until the caller may write.
func (l *Lock) Lock() {
	l.writers.join()
	l.empty.Wait()
}

// Unlock says that the caller has finished writing.
func (l *Lock) Unlock() {
	l.empty.Signal()
	l.writers.leave()
}

// group is a lightswitch: it holds a semaphore for as long as it has members.
type group struct {
	held    *prim.Semaphore
	mutex   *prim.Semaphore // guards members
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
