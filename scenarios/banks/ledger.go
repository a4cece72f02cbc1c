package banks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// ledger is a bank with the test's own account of its loans. A loan is entered after Request returns
// and struck out before Release is called, so the ledger never shows more than has been lent. Less
// than a safe state is safe too.
type ledger struct {
	bank             Bank
	total, toldTotal []int // toldTotal is the copy of total that the solution was given
	clients          []*client
	reusesAmounts    bool // clients overwrite the amounts of a call when it has returned
	releasesBegun    scenario.Counter
	usedSingleUnit   []bool // plain: for a kind with one unit, a missing hand-over is a race
}

type client struct {
	*ledger
	id               int
	name             string
	moves            [][]int
	claim, toldClaim []int // toldClaim is the copy of claim that the solution was given
	held             []scenario.Counter
	begun, done      scenario.Counter // moves
}

func (f Family) newLedger(prefix string, plan Plan) *ledger {
	kinds := len(plan.total)
	l := &ledger{total: plan.total, toldTotal: clone(plan.total), usedSingleUnit: make([]bool, kinds)}
	claims := make([][]int, plan.clients)
	for id := range claims {
		c := &client{ledger: l, id: id, name: drive.Name(prefix, id), held: make([]scenario.Counter, kinds)}
		c.moves, c.claim = complete(plan.moves(id), kinds)
		c.toldClaim = clone(c.claim)
		claims[id] = c.toldClaim
		l.clients = append(l.clients, c)
	}
	l.bank = f(l.toldTotal, claims)
	return l
}

func (c *client) finished() bool { return c.done.Load() == len(c.moves) }

// move makes the client's next call.
func (c *client) move(t *scenario.T) {
	move := c.moves[c.begun.Add(1)-1]
	amounts := make([]int, len(move))
	for kind, amount := range move {
		amounts[kind] = max(amount, -amount)
	}
	given := clone(amounts)
	if isRelease(move) {
		c.release(t, given)
	} else {
		c.request(t, given)
	}
	if !equal(given, amounts) || !equal(c.toldTotal, c.total) || !equal(c.toldClaim, c.claim) {
		t.Failf("After %s's call, a slice that belongs to the caller had been changed.", c.name)
	}
	if !isRelease(move) {
		c.borrow(t, amounts)
	}
	if c.reusesAmounts {
		clear(given)
	}
	c.done.Add(1)
}

func (c *client) request(t *scenario.T, amounts []int) {
	t.Step("calls Request(%d, %s)", c.id, vector(amounts))
	c.bank.Request(c.id, amounts)
}

func (c *client) borrow(t *scenario.T, amounts []int) {
	for kind, amount := range amounts {
		c.held[kind].Add(amount)
	}
	// On real goroutines, a release during the reckoning could make one unit count twice.
	before := c.releasesBegun.Load()
	if why := c.objection(nil); why != "" && c.releasesBegun.Load() == before {
		t.Failf("%s was granted %s, %s.", c.name, vector(amounts), why)
	}
}

func (c *client) release(t *scenario.T, amounts []int) {
	t.Step("calls Release(%d, %s)", c.id, vector(amounts))
	for kind, amount := range amounts {
		if amount > 0 && c.total[kind] == 1 {
			c.usedSingleUnit[kind] = true
		}
		c.held[kind].Add(-amount)
	}
	c.releasesBegun.Add(1)
	c.bank.Release(c.id, amounts)
}

// objection says what would be wrong if the client held more as well, or returns "".
func (c *client) objection(more []int) string {
	free := clone(c.total)
	loans := make([]loan, len(c.clients))
	for id, other := range c.clients {
		loans[id] = loan{other.name, other.claim, make([]int, len(free))}
		for kind := range free {
			held := other.held[kind].Load()
			if other == c && more != nil {
				held += more[kind]
			}
			loans[id].held[kind] = held
			if free[kind] -= held; free[kind] < 0 {
				return "which is more than the bank had free"
			}
		}
	}
	if stuck := unpayable(clone(free), loans); len(stuck) > 0 {
		return "which is unsafe: with " + vector(free) + " free, " + drive.List(stuck) + " might never get the rest of their claims"
	}
	return ""
}

// expectNoNeedlessWait checks a bank whose clients have settled.
func (l *ledger) expectNoNeedlessWait(t *scenario.T) {
	for _, c := range l.clients {
		done := c.done.Load()
		if c.begun.Load() == done {
			continue
		}
		if move := c.moves[done]; isRelease(move) {
			t.KeptWaitingf("%s's Release did not return.", c.name)
		} else if c.objection(move) == "" {
			t.KeptWaitingf("%s's request for %s was left waiting, although granting it would leave a safe state.", c.name, vector(move))
		}
	}
}
