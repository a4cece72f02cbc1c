package drive

import "turnstile/harness/scenario"

// Line keeps the order of waiting calls, as far as promises speak of it: a call is ahead of another
// if it had settled when the other was made. Calls between the same two settles form a cohort, within
// which none is ahead.
//
// Each call has a weight, and the line answers in sums of weights: 1 to count calls, 0 for a call
// that nobody need yield to, or the amount that it asks for.
type Line struct {
	newest  cohort   // the calls since the last settle
	settled []cohort // the first length of them are in use, the oldest first
	length  scenario.Counter
}

// cohort is the calls that were made between the same two settles. Later cohorts have higher numbers.
type cohort struct{ number, calls, weight scenario.Counter }

// Place is where a call stands in a [Line].
type Place struct{ cohort, weight int }

// NewLine returns a line for at most the given number of calls at once. Make it before calling
// [Client.OnSettle], and the referee finds every call in it settled.
func (c *Client) NewLine(calls int) *Line {
	l := &Line{settled: make([]cohort, calls)}
	c.OnSettle(func(*scenario.T) { l.Settle() })
	return l
}

// Join adds a call that is about to be made.
func (l *Line) Join(weight int) Place {
	l.newest.calls.Add(1)
	l.newest.weight.Add(weight)
	return Place{l.newest.number.Load(), weight}
}

// Leave takes out a call that has returned or given up, and returns the weight that was still ahead
// of it.
func (l *Line) Leave(p Place) (ahead int) {
	i, ahead := l.find(p)
	own := &l.newest
	if i < l.length.Load() {
		own = &l.settled[i]
	}
	own.weight.Add(-p.weight)
	if own.calls.Add(-1) == 0 && own != &l.newest {
		l.remove(i)
	}
	if l.newest.calls.Load() == 0 {
		l.renumber()
	}
	return ahead
}

// Ahead returns the weight of the calls that are ahead of the one at p.
func (l *Line) Ahead(p Place) int {
	_, ahead := l.find(p)
	return ahead
}

// Settled returns the weight of the calls that have settled, which are all ahead of the next one.
func (l *Line) Settled() int { return l.Ahead(Place{cohort: l.newest.number.Load()}) }

// First returns the number and the weight of the settled calls that nobody is ahead of.
func (l *Line) First() (calls, weight int) {
	if l.length.Load() == 0 {
		return 0, 0
	}
	return l.settled[0].calls.Load(), l.settled[0].weight.Load()
}

// find returns how many cohorts are ahead of p, and their weight.
func (l *Line) find(p Place) (cohorts, weight int) {
	for cohorts < l.length.Load() && l.settled[cohorts].number.Load() < p.cohort {
		weight += l.settled[cohorts].weight.Load()
		cohorts++
	}
	return cohorts, weight
}

// Settle puts the calls in the line ahead of all later ones. The line's client calls it at each settle.
func (l *Line) Settle() {
	if l.newest.calls.Load() > 0 {
		l.newest.moveTo(&l.settled[l.length.Add(1)-1])
		l.renumber()
	}
}

// remove takes out the settled cohort at index i, which has no calls left.
func (l *Line) remove(i int) {
	l.settled[i].number.Store(0)
	for last := l.length.Add(-1); i < last; i++ {
		l.settled[i+1].moveTo(&l.settled[i])
	}
}

// renumber gives the newest cohort, while it is empty, the lowest number that it can have. A line
// that has run empty is then the same as a new one, which saves the checker states.
func (l *Line) renumber() {
	number := 0
	if length := l.length.Load(); length > 0 {
		number = l.settled[length-1].number.Load() + 1
	}
	l.newest.number.Store(number)
}

func (c *cohort) moveTo(to *cohort) {
	to.number.Store(c.number.Load())
	to.calls.Store(c.calls.Load())
	to.weight.Store(c.weight.Load())
	c.number.Store(0)
	c.calls.Store(0)
	c.weight.Store(0)
}
