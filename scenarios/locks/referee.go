package locks

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	exclusion = scenario.Promise{Clause: "one is inside at a time", Fault: fault.Safety}
	bound     = scenario.Promise{Clause: "others enter at most n-1 times before one that waits", Fault: fault.Starvation}
	order     = scenario.Promise{Clause: "first come, first served", Fault: fault.Starvation}
)

// mostWatched is the largest n at which a [scenario.Watch] tells when a call has been round its waiting
// loop once. That costs the checker a copy of the lock for each step, so at a larger n only a settle
// shows who waits.
const mostWatched = 8

// section is the referee of a lock.
type section struct {
	family          Family
	client          *drive.Client
	lock            Lock
	n               int
	watches         bool        // calls of Lock are made under a Watch
	users           []*user     // one for each id in use, and one for all if the lock takes no ids
	line            *drive.Line // nil unless the lock promises an order
	waiting, inside scenario.Counter
	used            bool // plain, so that a missing hand-over is a race
}

// user is the role of the goroutine with one id.
type user struct {
	*section
	id     int
	status scenario.Counter
	watch  scenario.Watch
	passed scenario.Counter // how often others have entered since it has been round its waiting loop
}

// The values of a user's status.
const (
	outside = iota
	calling
	settled // still calling at a settle; used only if the lock promises a bound
	holding
)

// newSection returns the parts of the given ids, at a new lock for n goroutines.
func (f Family) newSection(c *drive.Client, n int, ids ...int) []drive.Part {
	s := &section{family: f, client: c, lock: f.construct(n), n: n, watches: f.bounded && n <= mostWatched}
	if f.ordered {
		s.line = c.NewLine(len(ids))
	}
	c.OnSettle(s.settled)
	parts := make([]drive.Part, len(ids))
	for i, id := range ids {
		if i == 0 || !f.anonymous {
			s.users = append(s.users, &user{section: s, id: id})
		}
		parts[i] = drive.Part{Name: drive.Name("G", id), Role: s.users[len(s.users)-1]}
	}
	return parts
}

func (u *user) Enter(t *scenario.T) {
	u.client.Step(t, "calls Lock")
	u.waiting.Add(1)
	u.become(calling)
	ahead := u.wait()
	u.waiting.Add(-1)
	t.Note("holds the lock")
	if u.inside.Add(1) > 1 {
		t.Breaks(exclusion, "%s got in while %s held the lock.", t.Name(), u.holder())
	}
	u.become(holding)
	if ahead > 0 {
		t.Breaks(order, "%s got in ahead of %s that had settled in Lock before it called.", t.Name(), drive.Count(ahead, "goroutine"))
	}
	if u.family.bounded {
		u.passed.Store(0)
		u.countEntry(t)
	}
}

// wait calls Lock, and returns how many goroutines should have got in first.
func (u *user) wait() (ahead int) {
	if u.line == nil {
		u.call()
		return 0
	}
	place := u.line.Join(1)
	u.call()
	return u.line.Leave(place)
}

func (u *user) call() {
	if u.watches {
		u.watch.During(func() { u.lock.Lock(u.id) })
	} else {
		u.lock.Lock(u.id)
	}
}

func (u *user) Leave(t *scenario.T) {
	u.client.Step(t, "calls Unlock")
	u.used = true
	u.become(outside)
	u.inside.Add(-1)
	u.lock.Unlock(u.id)
}

func (u *user) become(status int) {
	if !u.family.anonymous {
		u.status.Store(status)
	}
}

// countEntry counts an entry as passing each goroutine that has been round its waiting loop. A watch
// knows a loop by a state that repeats, so it misses one that counts its tries. A goroutine in such a
// loop is known to wait once it has settled.
func (s *section) countEntry(t *scenario.T) {
	for _, u := range s.users {
		if (u.status.Load() == settled || u.watch.Waiting()) && u.passed.Add(1) >= s.n {
			t.Breaks(bound, "Others entered %d times after %s had come to its waiting loop, but the limit is n-1 = %d.", s.n, u.name(), s.n-1)
		}
	}
}

func (s *section) settled(t *scenario.T) {
	if s.waiting.Load() > 0 && s.inside.Load() == 0 {
		s.client.Stuck(t, "%s stayed in Lock, although that lock was free.", drive.Count(s.waiting.Load(), "goroutine"))
	}
	for _, u := range s.users {
		if s.family.bounded && u.status.Load() == calling {
			u.status.Store(settled)
		}
	}
}

// holder names the goroutine that holds the lock, if it has an id.
func (s *section) holder() string {
	for _, u := range s.users {
		if u.status.Load() == holding {
			return u.name()
		}
	}
	return "another goroutine"
}

func (u *user) name() string { return u.client.Name(drive.Name("G", u.id)) }
