// Package locks holds the scenarios of the four spin locks.
package locks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Lock is what the scenarios need of a solution. Each goroutine passes its own id.
type Lock interface {
	Lock(id int)
	Unlock(id int)
}

// Family makes locks. Its methods make checks of them.
type Family struct {
	construct func(n int) Lock
	anonymous bool // the lock takes no ids, so its users are interchangeable
}

// Of returns the family of a constructor of locks for n goroutines.
func Of[L Lock](construct func(n int) L) Family {
	return Family{construct: func(n int) Lock { return construct(n) }}
}

// OfTwo returns the family of a constructor of locks for two goroutines.
func OfTwo[L Lock](construct func() L) Family {
	return Family{construct: func(int) Lock { return construct() }}
}

// OfAnonymous returns the family of a constructor of locks that take no ids.
func OfAnonymous[L Locker](construct func() L) Family {
	return Family{construct: func(int) Lock { return withoutIDs{construct()} }, anonymous: true}
}

// Locker is a lock that takes no ids.
type Locker interface {
	Lock()
	Unlock()
}

type withoutIDs struct{ locker Locker }

func (w withoutIDs) Lock(int)   { w.locker.Lock() }
func (w withoutIDs) Unlock(int) { w.locker.Unlock() }

// section is a lock with a record of who is in the critical section.
type section struct {
	lock           Lock
	prefix         string
	anonymous      bool
	inside, holder scenario.Counter
	used           bool // plain, so that a missing hand-over is a race
}

func (f Family) newSection(prefix string, n int) *section {
	return &section{lock: f.construct(n), prefix: prefix, anonymous: f.anonymous}
}

func (s *section) part(id int) drive.Part {
	name := drive.Name(s.prefix, id)
	if s.anonymous {
		id = 0
	}
	return drive.Part{Name: name, Role: user{s, id}}
}

func (s *section) parts(ids []int) []drive.Part {
	parts := make([]drive.Part, len(ids))
	for i, id := range ids {
		parts[i] = s.part(id)
	}
	return parts
}

type user struct {
	*section
	id int
}

func (u user) Enter(t *scenario.T) {
	t.Step("calls Lock")
	u.lock.Lock(u.id)
	t.Note("holds the lock")
	if u.inside.Add(1) > 1 {
		holder := "another goroutine"
		if !u.anonymous {
			holder = drive.Name(u.prefix, u.holder.Load())
		}
		t.Failf("%s got in while %s held the lock.", t.Name(), holder)
	}
	u.holder.Store(u.id)
}

func (u user) Leave(t *scenario.T) {
	t.Step("calls Unlock")
	u.used = true
	u.holder.Store(0)
	u.inside.Add(-1)
	u.lock.Unlock(u.id)
}

// idsExcept returns the ids below n, bar the given ones.
func idsExcept(n int, except ...int) (ids []int) {
next:
	for id := range n {
		for _, skipped := range except {
			if id == skipped {
				continue next
			}
		}
		ids = append(ids, id)
	}
	return ids
}

func names(ids []int) string {
	words := make([]string, len(ids))
	for i, id := range ids {
		words[i] = drive.Name("G", id)
	}
	return drive.List(words)
}
