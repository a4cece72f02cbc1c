package rwlocks

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	exclusion   = scenario.Promise{Clause: "a writer is alone", Fault: fault.Safety}
	sharing     = scenario.Promise{Clause: "with no writer about, readers get in together", Fault: fault.NeedlessWait}
	lateReaders = scenario.Promise{Clause: "no later reader enters before a waiting writer", Fault: fault.Starvation}
	writerNext  = scenario.Promise{Clause: "a writer that leaves is followed by a waiting writer", Fault: fault.Starvation}
)

// room is the referee of a lock.
type room struct {
	client           *drive.Client
	lock             Lock
	reading, writing scenario.Counter
	waitingReaders   scenario.Counter
	waitingWriters   scenario.Counter
	torn             bool // plain, so that a missing hand-over is a race; never true

	// Only for a lock that puts writers first.
	line      *drive.Line      // in which a writer weighs 1, and a reader nothing
	writerDue scenario.Counter // 1 from when a writer leaves with another settled, until one enters
}

func (f Family) newRoom(c *drive.Client) *room {
	r := &room{client: c, lock: f()}
	c.OnSettle(r.settled)
	return r
}

// newWritersRoom returns the referee of a lock that puts writers first.
func (f Family) newWritersRoom(c *drive.Client, goroutines int) *room {
	r := f.newRoom(c)
	r.line = c.NewLine(goroutines)
	return r
}

type reader struct{ *room }

func (r reader) Enter(t *scenario.T) {
	r.client.Step(t, "calls RLock")
	r.waitingReaders.Add(1)
	place := r.queue(0)
	r.lock.RLock()
	r.waitingReaders.Add(-1)
	t.Note("is reading")
	r.reading.Add(1)
	switch writersAhead := r.dequeue(place); {
	case r.writing.Load() > 0:
		t.Breaks(exclusion, "%s started to read while a writer was inside.", t.Name())
	case writersAhead > 0:
		t.Breaks(lateReaders, "%s got in ahead of a writer that was already waiting when it called RLock.", t.Name())
	case r.writerDue.Load() > 0:
		t.Breaks(writerNext, "When a writer left, %s got in to read, although another writer was waiting.", t.Name())
	}
}

func (r reader) Leave(t *scenario.T) {
	r.client.Step(t, "calls RUnlock")
	if r.torn {
		t.Breaks(exclusion, "%s read what a writer had not finished.", t.Name())
	}
	r.reading.Add(-1)
	r.lock.RUnlock()
}

type writer struct{ *room }

func (w writer) Enter(t *scenario.T) {
	w.client.Step(t, "calls Lock")
	w.waitingWriters.Add(1)
	place := w.queue(1)
	w.lock.Lock()
	w.waitingWriters.Add(-1)
	w.dequeue(place)
	w.writerDue.Store(0)
	t.Note("is writing")
	if w.writing.Add(1) > 1 {
		t.Breaks(exclusion, "%s started to write while another writer was inside.", t.Name())
	}
	if reading := w.reading.Load(); reading > 0 {
		t.Breaks(exclusion, "%s started to write with %s inside.", t.Name(), drive.Count(reading, "reader"))
	}
}

func (w writer) Leave(t *scenario.T) {
	w.client.Step(t, "calls Unlock")
	w.torn = false
	w.writing.Add(-1)
	if w.line != nil && w.line.Settled() > 0 {
		w.writerDue.Store(1)
	}
	w.lock.Unlock()
}

func (r *room) queue(weight int) (place drive.Place) {
	if r.line != nil {
		place = r.line.Join(weight)
	}
	return place
}

func (r *room) dequeue(place drive.Place) (writersAhead int) {
	if r.line != nil {
		writersAhead = r.line.Leave(place)
	}
	return writersAhead
}

func (r *room) settled(t *scenario.T) {
	readers, writers := r.waitingReaders.Load(), r.waitingWriters.Load()
	switch {
	case readers+writers == 0 || r.writing.Load() > 0:
	case r.reading.Load() == 0:
		r.client.Stuck(t, "The lock kept %s waiting, although nobody was inside.", describe(readers, writers))
	case writers == 0:
		t.Breaks(sharing, "RLock kept %s waiting, although no writer was inside or waiting.", drive.Count(readers, "reader"))
	}
}

// roam starts goroutines that read or write, as they please, for as long as they get turns.
func (r *room) roam(t *scenario.T, goroutines int) {
	r.client.Crowd(t, "G", goroutines, func(t *scenario.T) {
		for way, ok := r.client.Next(t, 2); ok; way, ok = r.client.Next(t, 2) {
			if way == 0 {
				reader{r}.Enter(t)
				reader{r}.Leave(t)
			} else {
				writer{r}.Enter(t)
				writer{r}.Leave(t)
			}
		}
	})
}

func (r *room) readers(n int) []drive.Part { return drive.Cast("R", n, reader{r}) }
func (r *room) writers(n int) []drive.Part { return drive.Cast("W", n, writer{r}) }

func (r *room) crowd(readers, writers int) []drive.Part {
	return append(r.readers(readers), r.writers(writers)...)
}

// special returns the part of a victim or a holder. It has the number 0, since a crowd counts from 1.
func (r *room) special(kind Kind) drive.Part {
	if kind == Reader {
		return drive.Part{Name: "R0", Role: reader{r}}
	}
	return drive.Part{Name: "W0", Role: writer{r}}
}
