// Package rwlocks holds the scenarios of the three readers-writers locks: the plain one, the one
// that favours writers and the fair one.
package rwlocks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Lock is what the scenarios need of a solution.
type Lock interface {
	RLock()
	RUnlock()
	Lock()
	Unlock()
}

// Family makes a lock. Its methods make checks of such locks.
type Family func() Lock

// Of returns the family of a solution's constructor.
func Of[L Lock](construct func() L) Family {
	return func() Lock { return construct() }
}

// Kind says whether a goroutine reads or writes.
type Kind string

// The kinds of goroutine.
const (
	Reader Kind = "reader"
	Writer Kind = "writer"
)

// room is a lock with the count of those inside and at the door.
type room struct {
	lock             Lock
	reading, writing scenario.Counter
	waitingReaders   scenario.Counter
	waitingWriters   scenario.Counter
	torn             bool // plain, so that a missing hand-over is a race; never true
}

func (f Family) newRoom() *room { return &room{lock: f()} }

func (r *room) readers(n int) []drive.Part { return drive.Cast("R", n, reader{r}) }
func (r *room) writers(n int) []drive.Part { return drive.Cast("W", n, writer{r}) }

func (r *room) crowd(readers, writers int) []drive.Part {
	return append(r.readers(readers), r.writers(writers)...)
}

// special returns a part beside the crowd, which counts from 1.
func (r *room) special(kind Kind) drive.Part {
	if kind == Reader {
		return drive.Part{Name: "R0", Role: reader{r}}
	}
	return drive.Part{Name: "W0", Role: writer{r}}
}

type reader struct{ *room }

func (r reader) Enter(t *scenario.T) {
	t.Step("calls RLock")
	r.waitingReaders.Add(1)
	r.lock.RLock()
	r.waitingReaders.Add(-1)
	t.Note("is reading")
	r.reading.Add(1)
	if r.writing.Load() > 0 {
		t.Failf("%s started to read while a writer was inside.", t.Name())
	}
}

func (r reader) Leave(t *scenario.T) {
	t.Step("calls RUnlock")
	if r.torn {
		t.Failf("%s read what a writer had not finished.", t.Name())
	}
	r.reading.Add(-1)
	r.lock.RUnlock()
}

type writer struct{ *room }

func (w writer) Enter(t *scenario.T) {
	t.Step("calls Lock")
	w.waitingWriters.Add(1)
	w.lock.Lock()
	w.waitingWriters.Add(-1)
	t.Note("is writing")
	if w.writing.Add(1) > 1 {
		t.Failf("%s started to write while another writer was inside.", t.Name())
	}
	if reading := w.reading.Load(); reading > 0 {
		t.Failf("%s started to write with %s inside.", t.Name(), drive.Count(reading, "reader"))
	}
}

func (w writer) Leave(t *scenario.T) {
	t.Step("calls Unlock")
	w.torn = false
	w.writing.Add(-1)
	w.lock.Unlock()
}

func size(readers, writers int) string {
	switch {
	case readers == 0:
		return drive.Count(writers, "writer")
	case writers == 0:
		return drive.Count(readers, "reader")
	}
	return drive.Count(readers, "reader") + ", " + drive.Count(writers, "writer")
}
