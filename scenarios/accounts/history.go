package accounts

import "turnstile/harness/scenario"

// maxCalls is the number of calls that a history can hold. It keeps sets of them as the bits of an int,
// which may have only 32.
const maxCalls = 30

// Call is a call of Transfer or of Balances.
type Call struct {
	from, to, amount int
	reads            bool // it is Balances
}

// Transfer returns a call of the method of that name.
func Transfer(from, to, amount int) Call { return Call{from: from, to: to, amount: amount} }

// Balances returns a call of the method of that name.
func Balances() Call { return Call{reads: true} }

// String returns the call as it would be written.
func (c Call) String() string {
	if c.reads {
		return "Balances"
	}
	return scenario.Sprintf("Transfer(%d, %d, %d)", c.from, c.to, c.amount)
}

// history records calls, with their results and which came before which, and checks at the end that
// they are linearizable.
type history struct {
	*bank
	opening  []int
	events   []event          // each is written by the goroutine that makes the call, and read after Join
	returned scenario.Counter // a set of events, with a bit for each
}

type event struct {
	Call
	after    int // the set that had returned before this call was made
	moved    bool
	balances []int
}

// newHistory has room for so many calls, and for one of Balances that it makes itself at the end.
func newHistory(b *bank, opening []int, calls int) *history {
	if calls >= maxCalls {
		panic("too many calls for one history")
	}
	h := &history{bank: b, opening: opening, events: make([]event, calls+1)}
	b.client.Finally(func(t *scenario.T) {
		t.Join()
		h.record(t, calls, Balances())
		h.judge(t)
	})
	return h
}

// record makes a call as the event with the given index.
func (h *history) record(t *scenario.T, index int, call Call) {
	if call.reads {
		h.client.Step(t, "calls Balances")
	} else {
		h.client.Step(t, "calls Transfer(%d, %d, %d)", call.from, call.to, call.amount)
	}
	e := event{Call: call, after: h.returned.Load()}
	if call.reads {
		e.balances = clone(h.balances())
		if len(e.balances) != len(h.opening) || sum(e.balances) != sum(h.opening) {
			t.Breaks(atomicity, "Balances returned %s, but the bank has %d in all.", vector(e.balances), sum(h.opening))
		}
	} else {
		e.moved = h.transfer(t, call, nil)
	}
	h.events[index] = e
	h.returned.Add(1 << index)
}

// judge searches for an order of the events that keeps each after those that had returned before it,
// and in which a sequential bank gives the same results. The balances depend only on which events
// have been placed, so no set need be tried twice.
func (h *history) judge(t *scenario.T) {
	all := 1<<len(h.events) - 1
	tried := map[int]bool{}
	var misfit event // what could not be placed when the search had got furthest
	furthest := -1
	var extend func(placed, length int, balances []int) bool
	extend = func(placed, length int, balances []int) bool {
		if placed == all {
			return true
		}
		tried[placed] = true
		for i, e := range h.events {
			if placed&(1<<i) != 0 || e.after&^placed != 0 || tried[placed|1<<i] {
				continue
			}
			next, fits := e.apply(balances)
			if fits && extend(placed|1<<i, length+1, next) {
				return true
			}
			if !fits && length > furthest {
				furthest, misfit = length, e
			}
		}
		return false
	}
	if extend(0, 0, h.opening) {
		return
	}
	result := scenario.Sprintf("%v", misfit.moved)
	if misfit.reads {
		result = vector(misfit.balances)
	}
	t.Breaks(atomicity, "The accounts opened with %s, and no order of the calls explains why %s returned %s.", vector(h.opening), misfit.String(), result)
}

// apply returns the balances after the event, and whether its result is right for those before it.
func (e event) apply(balances []int) (after []int, fits bool) {
	if e.reads {
		return balances, equal(balances, e.balances)
	}
	enough := balances[e.from] >= e.amount
	if enough {
		balances = clone(balances)
		balances[e.from] -= e.amount
		balances[e.to] += e.amount
	}
	return balances, enough == e.moved
}
