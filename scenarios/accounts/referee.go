package accounts

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	atomicity  = scenario.Promise{Clause: "each call takes effect at one instant", Fault: fault.Safety}
	approval   = scenario.Promise{Clause: "exactly the transfers that go through are approved", Fault: fault.Safety}
	exclusion  = scenario.Promise{Clause: "transfers that share an account never approve at once", Fault: fault.Safety}
	copying    = scenario.Promise{Clause: "New and Balances copy their slices", Fault: fault.Safety}
	sideBySide = scenario.Promise{Clause: "a slow approval does not hold up other accounts", Fault: fault.NeedlessWait}
	prompt     = scenario.Promise{Clause: "a call waits only for an approval", Fault: fault.NeedlessWait}
)

// bank is the referee of a bank. What the calls return is for a history to judge.
type bank struct {
	client    *drive.Client
	solution  Bank
	approvals *drive.Callback
	accounts  []account
	underWay  scenario.Counter
}

type account struct {
	named, approving scenario.Counter // transfers under way that name it, and those of them in approve
	signed           bool             // plain, so that a missing hand-over is a race
}

func (f Family) newBank(c *drive.Client, balances []int) *bank {
	b := &bank{client: c, solution: f(balances), approvals: c.NewCallback("approve"), accounts: make([]account, len(balances))}
	c.OnSettle(b.settled)
	return b
}

// transfer calls Transfer, and judges its approval. The caller has made the Step before it.
// duringApproval may be nil.
func (b *bank) transfer(t *scenario.T, call Call, duringApproval func()) bool {
	b.underWay.Add(1)
	b.each(call, func(a *account, _ int) { a.named.Add(1) })
	approve := b.approvals.Lend()
	moved := b.solution.Transfer(call.from, call.to, call.amount, func() {
		approve.Start(t)
		b.each(call, func(a *account, number int) {
			if a.approving.Add(1) > 1 {
				t.Breaks(exclusion, "%s started to approve while another transfer with account %d was approving.", call.String(), number)
			}
			a.signed = true
		})
		if duringApproval != nil {
			duringApproval()
		}
		approve.Finish(t)
		b.each(call, func(a *account, _ int) { a.approving.Add(-1) })
	})
	t.Note("gets %v", moved)
	switch approved := approve.ReclaimAny(t); {
	case moved && !approved:
		t.Breaks(approval, "%s returned true without having been approved.", call.String())
	case approved && !moved:
		t.Breaks(approval, "%s was approved, and then returned false.", call.String())
	}
	b.each(call, func(a *account, _ int) { a.named.Add(-1) })
	b.underWay.Add(-1)
	return moved
}

// balances calls Balances. The caller has made the Step before it.
func (b *bank) balances() []int {
	b.underWay.Add(1)
	balances := b.solution.Balances()
	b.underWay.Add(-1)
	return balances
}

// each visits the one or two accounts of a transfer.
func (b *bank) each(call Call, visit func(a *account, number int)) {
	visit(&b.accounts[call.from], call.from)
	if call.to != call.from {
		visit(&b.accounts[call.to], call.to)
	}
}

func (b *bank) settled(t *scenario.T) {
	switch calls, held := b.underWay.Load(), b.approvals.Running(); {
	case calls > 0 && held == 0:
		t.Breaks(prompt, "%s stayed waiting, although no transfer was approving.", drive.Count(calls, "call"))
	case calls == 2 && held == 1: // with more calls under way, one may rightly wait behind a third
		var others []int // the accounts that only the waiting call names
		for number := range b.accounts {
			if a := &b.accounts[number]; a.named.Load() > 0 && a.approving.Load() == 0 {
				others = append(others, number)
			}
		}
		if len(others) == 2 {
			t.Breaks(sideBySide, "A transfer between accounts %d and %d waited for the approval of one that uses neither.", others[0], others[1])
		}
	}
}
