// Package multiplexes holds the scenarios of a room for at most n goroutines: the multiplex, and a
// semaphore that is used as one.
package multiplexes

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Family makes rooms. Its methods make checks of them.
type Family struct {
	enter, leave string // what the solution calls its methods
	construct    func(capacity int) (enter, leave func())
}

// Of returns the family of a multiplex's constructor.
func Of[M interface {
	Enter()
	Leave()
}](construct func(n int) M) Family {
	return Family{"Enter", "Leave", func(n int) (enter, leave func()) {
		m := construct(n)
		return m.Enter, m.Leave
	}}
}

// OfSemaphore returns the family of a semaphore's constructor.
func OfSemaphore[S interface {
	Wait()
	Signal()
}](construct func(n int) S) Family {
	return Family{"Wait", "Signal", func(n int) (enter, leave func()) {
		s := construct(n)
		return s.Wait, s.Signal
	}}
}

// Limit checks that the room is never overfull, and that everybody gets through.
func (f Family) Limit(capacity, goroutines, visits int) scenario.Check {
	return scenario.Check{
		Promise: "at most n are inside",
		Size:    scenario.Sprintf("n = %d, %s, %s each", capacity, drive.Count(goroutines, "goroutine"), drive.Count(visits, "visit")),
		Run: func(t *scenario.T) {
			drive.Visit(t, visits, drive.Cast("G", goroutines, f.newRoom(capacity))...)
			t.Join()
		},
	}
}

// Fill lets some goroutines stay inside while others pass through. When all have settled, either the
// room is full or nobody waits.
func (f Family) Fill(capacity, staying, passing int) scenario.Check {
	return scenario.Check{
		Promise: waitsWhileFull,
		Size:    scenario.Sprintf("n = %d, %d staying, %d passing through", capacity, staying, passing),
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			room := f.newRoom(capacity)
			parts := drive.Cast("G", passing+staying, room)
			drive.Visit(t, 1, parts[:passing]...)
			drive.Stay(t, &exit, parts[passing:]...)
			t.Settle()
			room.expectNoIdleSpace(t)
			exit.Open()
			t.Join()
		},
	}
}

// Wander has goroutines come and go in any order.
func (f Family) Wander(capacity, goroutines, moves int) scenario.Check {
	return drive.Sample(scenario.Check{
		Promise: waitsWhileFull,
		Size:    scenario.Sprintf("n = %d, %s, %d calls in any order", capacity, drive.Count(goroutines, "goroutine"), moves),
		Run: func(t *scenario.T) {
			room := f.newRoom(capacity)
			drive.Wander(t, drive.NewPuppets(t, drive.Cast("G", goroutines, room)), moves, func(*drive.Puppet) { room.expectNoIdleSpace(t) })
		},
	})
}

// Brim has one goroutine take every place in a large room, and another call after it.
func (f Family) Brim(capacity int) scenario.Check {
	return drive.Soak(scenario.Check{
		Promise: waitsWhileFull,
		Size:    scenario.Sprintf("n = %d, filled to the brim", capacity),
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			room := f.newRoom(capacity)
			drive.Stay(t, &exit, drive.Part{Name: "crowd", Role: drive.Times(capacity, room)})
			t.Settle()
			room.expectNoIdleSpace(t)
			drive.Visit(t, 1, drive.Part{Name: "G1", Role: room})
			t.Settle()
			exit.Open()
			t.Join()
		},
	})
}

const waitsWhileFull = "goroutines wait only while n are inside, and wait asleep"

// Independent checks that a full room with a queue does not disturb a larger one.
func (f Family) Independent(capacity int) scenario.Check {
	return scenario.Check{
		Promise: "two of them do not affect each other",
		Size:    scenario.Sprintf("n = %d and %d", capacity, capacity+1),
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			first, second := f.newRoom(capacity), f.newRoom(capacity+1)
			drive.Stay(t, &exit, drive.Cast("A", capacity+1, first)...)
			t.Settle()
			parts := drive.Cast("B", capacity+2, second)
			drive.Visit(t, 1, parts[0])
			drive.Stay(t, &exit, parts[1:]...)
			t.Settle()
			first.expectNoIdleSpace(t)
			second.expectNoIdleSpace(t)
			exit.Open()
			t.Join()
		},
	}
}

// room is a solution with the count of those inside and at the door. It is a drive.Role.
type room struct {
	family          Family
	capacity        int
	enter, leave    func()
	waiting, inside scenario.Counter
	used            bool // plain: in a room for one, a missing hand-over is a race
}

func (f Family) newRoom(capacity int) *room {
	enter, leave := f.construct(capacity)
	return &room{family: f, capacity: capacity, enter: enter, leave: leave}
}

func (r *room) Enter(t *scenario.T) {
	t.Step("calls %s", r.family.enter)
	r.waiting.Add(1)
	r.enter()
	r.waiting.Add(-1)
	t.Note("is inside")
	if inside := r.inside.Add(1); inside > r.capacity {
		t.Failf("%s got in, which made %d inside, but there is room for only %d.", t.Name(), inside, r.capacity)
	}
}

func (r *room) Leave(t *scenario.T) {
	t.Step("calls %s", r.family.leave)
	if r.capacity == 1 {
		r.used = true
	}
	r.inside.Add(-1)
	r.leave()
}

func (r *room) expectNoIdleSpace(t *scenario.T) {
	if waiting, inside := r.waiting.Load(), r.inside.Load(); waiting > 0 && inside < r.capacity {
		t.KeptWaitingf("%s stayed in %s with only %d inside, although there is room for %d.",
			drive.Count(waiting, "goroutine"), r.family.enter, inside, r.capacity)
	}
}
