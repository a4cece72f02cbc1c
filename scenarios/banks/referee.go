package banks

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// The promises of a bank.
var (
	onlySafe      = scenario.Promise{Clause: "every grant leaves a safe state", Fault: fault.Safety}
	grantsIfSafe  = scenario.Promise{Clause: "a request waits only while it is unsafe", Fault: fault.NeedlessWait}
	releaseGoesOn = scenario.Promise{Clause: "a call that nothing stands in the way of returns", Fault: fault.NeedlessWait}
	slicesKept    = scenario.Promise{Clause: "the caller's slices are not changed", Fault: fault.Safety}
)

// ledger is the referee of one bank, with the test's own account of its loans. A loan is entered
// after Request returns and struck out before Release is called, so the ledger never shows more than
// has been lent. That blames no correct bank, since a safe state stays safe when a loan is taken away.
type ledger struct {
	bank              Bank
	driver            *drive.Client
	total, toldTotal  []int // toldTotal is the copy of total that the solution was given
	clients           []*client
	releasing         scenario.Counter // calls of Release that have yet to return
	judging           scenario.Counter // goroutines that are judging a grant
	releasesMeanwhile scenario.Counter // releases that began while one was
	usedSingleUnit    []bool           // plain: for a kind with one unit, a missing hand-over is a race
}

// client is a client of the bank, who borrows. The [drive.Client] is called the driver in this package.
type client struct {
	*ledger
	id               int
	name             string
	claim, toldClaim []int // toldClaim is the copy of claim that the solution was given
	held             []scenario.Counter
	requesting       scenario.Counter   // 1 while a call of Request has yet to return
	asked            []scenario.Counter // by that call
}

func (f Family) newLedger(driver *drive.Client, total []int, claims [][]int) *ledger {
	kinds := len(total)
	l := &ledger{driver: driver, total: total, toldTotal: clone(total), usedSingleUnit: make([]bool, kinds)}
	toldClaims := make([][]int, len(claims))
	for id, claim := range claims {
		toldClaims[id] = clone(claim)
		l.clients = append(l.clients, &client{
			ledger: l, id: id, name: driver.Name(drive.Name("C", id)), claim: claim, toldClaim: toldClaims[id],
			held: make([]scenario.Counter, kinds), asked: make([]scenario.Counter, kinds),
		})
	}
	l.bank = f(l.toldTotal, toldClaims)
	driver.OnSettle(l.settled)
	return l
}

// start runs body for each client, on a goroutine of its own.
func (l *ledger) start(t *scenario.T, body func(t *scenario.T, c *client)) {
	for _, c := range l.clients {
		l.driver.Go(t, drive.Name("C", c.id), func(t *scenario.T) { body(t, c) })
	}
}

func (c *client) request(t *scenario.T, amounts []int) {
	c.driver.Step(t, "calls Request(%d, %s)", c.id, vector(amounts))
	c.requesting.Store(1)
	add(c.asked, amounts, 1)
	c.call(t, c.bank.Request, amounts)
	add(c.asked, amounts, -1)
	c.requesting.Store(0)

	add(c.held, amounts, 1)
	// On real goroutines, another client may release a unit while the loans are being added up, and a
	// third may get it, so that it counts twice. An objection holds only if no release came in between.
	c.judging.Add(1)
	before := c.releasesMeanwhile.Load()
	if why := c.objection(); why != "" && c.releasesMeanwhile.Load() == before {
		t.Breaks(onlySafe, "%s was granted %s, %s.", c.name, vector(amounts), why)
	}
	c.judging.Add(-1)
}

func (c *client) release(t *scenario.T, amounts []int) {
	c.driver.Step(t, "calls Release(%d, %s)", c.id, vector(amounts))
	for kind, amount := range amounts {
		if amount > 0 && c.total[kind] == 1 {
			c.usedSingleUnit[kind] = true
		}
	}
	add(c.held, amounts, -1)
	if c.judging.Load() > 0 {
		c.releasesMeanwhile.Add(1)
	}
	c.releasing.Add(1)
	c.call(t, c.bank.Release, amounts)
	c.releasing.Add(-1)
}

// call hands the solution a copy of amounts, and overwrites it afterwards, as a caller may.
func (c *client) call(t *scenario.T, method func(id int, amounts []int), amounts []int) {
	given := clone(amounts)
	method(c.id, given)
	if !equal(given, amounts) || !equal(c.toldTotal, c.total) || !equal(c.toldClaim, c.claim) {
		t.Breaks(slicesKept, "After %s's call, a slice that belongs to the caller had been changed.", c.name)
	}
	clear(given)
}

// objection says why the loans in the ledger are unsafe, or returns "" if they are safe.
func (l *ledger) objection() string {
	free := clone(l.total)
	var holders []*client
	for _, c := range l.clients {
		held := load(c.held)
		for kind, amount := range held {
			free[kind] -= amount
		}
		// One who holds nothing is in nobody's way, and one who holds its whole claim can finish. So the
		// search for a knot can leave both out.
		if !none(held) && !equal(held, c.claim) {
			holders = append(holders, c)
		}
	}
	for _, amount := range free {
		if amount < 0 {
			return "which is more than the bank had free"
		}
	}
	if names := l.knot(nil, holders); names != nil {
		return "which is unsafe: with " + vector(free) + " free, " + drive.List(names) + " might never get the rest of their claims"
	}
	return ""
}

func (l *ledger) settled(t *scenario.T) {
	if l.releasing.Load() > 0 {
		t.Breaks(releaseGoesOn, "A call of Release did not return.")
	}
	for _, c := range l.clients {
		if c.requesting.Load() == 0 {
			continue
		}
		asked := load(c.asked) // entered as a loan only for as long as it takes to judge that
		add(c.held, asked, 1)
		if l.objection() == "" {
			t.Breaks(grantsIfSafe, "%s's request for %s was left waiting, although granting it would leave a safe state.", c.name, vector(asked))
		}
		add(c.held, asked, -1)
	}
}
