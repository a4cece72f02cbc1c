package pairs

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var waitsForOther = scenario.Promise{Clause: "each returns after the other has arrived, and sees what it wrote", Fault: fault.Safety}

// Rendezvous is what the scenarios need of a solution to the rendezvous.
type Rendezvous interface {
	ArriveA()
	ArriveB()
}

// Meetings makes rendezvous. Its methods make checks of them.
type Meetings func() Rendezvous

// OfRendezvous returns the family of a solution's constructor.
func OfRendezvous[R Rendezvous](construct func() R) Meetings {
	return func() Rendezvous { return construct() }
}

// Users is a rendezvous with its two goroutines, for the general client to drive.
func (f Meetings) Users() drive.Setup {
	return drive.Setup{
		Size: "2 goroutines",
		Start: func(t *scenario.T, c *drive.Client) {
			m := f.newMeeting(c)
			c.Go(t, "A", m.arriveA)
			c.Go(t, "B", m.arriveB)
		},
	}
}

// Meet lets A and B arrive in any order.
func (f Meetings) Meet() scenario.Check {
	check := f.Users().Rush(0)
	check.Promise, check.Size = waitsForOther.Clause, "2 goroutines"
	return check
}

// AFirst checks that A sleeps while B takes its time.
func (f Meetings) AFirst() scenario.Check {
	return f.oneByOne("A", "B", (*meeting).arriveA, (*meeting).arriveB)
}

// BFirst checks that B sleeps while A takes its time.
func (f Meetings) BFirst() scenario.Check {
	return f.oneByOne("B", "A", (*meeting).arriveB, (*meeting).arriveA)
}

func (f Meetings) oneByOne(first, second string, early, late func(*meeting, *scenario.T)) scenario.Check {
	return drive.Script("the first to arrive sleeps until the other does", first+" first", func(t *scenario.T, c *drive.Client) {
		m := f.newMeeting(c)
		t.Go(first, func(t *scenario.T) { early(m, t) })
		c.Settle(t)
		t.Go(second, func(t *scenario.T) { late(m, t) })
	})
}

// Independent holds n meetings at once. Nobody pauses, so it also runs natively.
func (f Meetings) Independent(n int) scenario.Check {
	size := drive.Count(n, "pair")
	return drive.Script("meetings do not affect each other", size, func(t *scenario.T, c *drive.Client) {
		for i := range n {
			m := f.newMeeting(c)
			t.Go(drive.Name("A", i+1), m.arriveA)
			t.Go(drive.Name("B", i+1), m.arriveB)
		}
	})
}

// Succession makes and uses n rendezvous over time, in orders that it draws.
func (f Meetings) Succession(n int) scenario.Check {
	return succession("meetings do not affect each other", "pair", n, func(c *drive.Client) [2]call {
		m := f.newMeeting(c)
		return [2]call{{"A", m.arriveA}, {"B", m.arriveB}}
	})
}

// meeting is the referee of one rendezvous.
type meeting struct {
	solution Rendezvous
	client   *drive.Client
	a, b     side
}

func (f Meetings) newMeeting(c *drive.Client) *meeting {
	m := &meeting{solution: f(), client: c, a: side{method: "ArriveA"}, b: side{method: "ArriveB"}}
	c.OnSettle(m.settled)
	return m
}

func (m *meeting) arriveA(t *scenario.T) {
	m.a.call(t, m.client, m.solution.ArriveA)
	m.a.expectCalled(t, &m.b, waitsForOther)
}

func (m *meeting) arriveB(t *scenario.T) {
	m.b.call(t, m.client, m.solution.ArriveB)
	m.b.expectCalled(t, &m.a, waitsForOther)
}

func (m *meeting) settled(t *scenario.T) {
	m.a.expectNoWait(t, m.client, &m.b)
	m.b.expectNoWait(t, m.client, &m.a)
}
