// Package accounts holds the scenarios of the exercise transfer: transfers between bank accounts.
// referee.go judges the approvals and who waits, and history.go what the calls return.
package accounts

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Bank is what the scenarios need of a solution.
type Bank interface {
	Transfer(from, to, amount int, approve func()) bool
	Balances() []int
}

// Family makes a bank. Its methods make checks of such banks.
type Family func(balances []int) Bank

// Of returns the family of a solution's constructor.
func Of[B Bank](construct func(balances []int) B) Family {
	return func(balances []int) Bank { return construct(balances) }
}

// Clients sets up a bank, and goroutines that make so many calls between them. Each call is Balances,
// or a transfer of one of the amounts between any two accounts, which may be the same.
func (f Family) Clients(opening []int, goroutines, calls int, amounts ...int) drive.Setup {
	numbers := make([]int, len(opening))
	for i := range numbers {
		numbers[i] = i
	}
	return f.clients("balances "+vector(opening), opening, numbers, amounts, goroutines, calls)
}

// Magnates is [Family.Clients] for a large bank, in which a few accounts hold and move vast sums.
// Their numbers are given in rising order, and the last is the bank's last.
func (f Family) Magnates(goroutines, calls int, numbers ...int) drive.Setup {
	const maxInt = int(^uint(0) >> 1)
	opening, fortune := make([]int, numbers[len(numbers)-1]+1), maxInt/len(numbers)
	for _, number := range numbers {
		opening[number] = fortune
	}
	size := scenario.Sprintf("%d of %d accounts in use", len(numbers), len(opening))
	return f.clients(size, opening, numbers, []int{1, fortune}, goroutines, calls)
}

func (f Family) clients(size string, opening, numbers, amounts []int, goroutines, calls int) drive.Setup {
	return drive.Setup{
		Size: scenario.Sprintf("%s, %s, any %s", size, drive.Count(goroutines, "goroutine"), drive.Count(calls, "call")),
		Start: func(t *scenario.T, c *drive.Client) {
			h := newHistory(f.newBank(c, clone(opening)), opening, calls)
			var begun scenario.Counter
			c.Share(t, "G", goroutines, calls, func(t *scenario.T) {
				index := begun.Add(1) - 1
				h.record(t, index, anyCall(numbers, amounts))
			})
		},
	}
}

func anyCall(numbers, amounts []int) Call {
	accounts := len(numbers)
	from := scenario.Choose(accounts + 1)
	if from == accounts {
		return Balances()
	}
	rest := scenario.Choose(accounts * len(amounts))
	return Transfer(numbers[from], numbers[rest%accounts], amounts[rest/accounts])
}

// Together sets up a bank, and a goroutine for each of the calls.
func (f Family) Together(opening []int, calls ...Call) drive.Setup {
	size := "balances " + vector(opening)
	for _, call := range calls {
		size += ", " + call.String()
	}
	return drive.Setup{Size: size, Start: func(t *scenario.T, c *drive.Client) {
		h := newHistory(f.newBank(c, clone(opening)), opening, len(calls))
		for i, call := range calls {
			c.Go(t, drive.Name("G", i+1), func(t *scenario.T) { h.record(t, i, call) })
		}
	}}
}

// Copies overwrites the slices that a bank was given and has returned, and keeps one across a transfer.
func (f Family) Copies() scenario.Check {
	return drive.Script(copying.Clause, "", func(t *scenario.T, c *drive.Client) {
		expect := func(got, want []int, after string) {
			if !equal(got, want) {
				t.Breaks(copying, "After %s, balances of %s had become %s.", after, vector(want), vector(got))
			}
		}
		given := []int{5, 7}
		b := f.newBank(c, given)
		clear(given)
		expect(b.balances(), []int{5, 7}, "the caller of New had cleared its slice")
		clear(b.balances())
		kept := b.balances()
		expect(kept, []int{5, 7}, "a caller of Balances had cleared its slice")
		t.Step("calls Transfer(0, 1, 2)")
		b.transfer(t, Transfer(0, 1, 2), nil)
		b.balances()
		expect(kept, []int{5, 7}, "a transfer, in a slice that Balances had returned before it")
	})
}

// Bystanders holds a transfer between two accounts in approve, and passes money along all the others.
func (f Family) Bystanders(accounts, from, to int) scenario.Check {
	size := scenario.Sprintf("%d accounts, %d to %d held", accounts, from, to)
	return drive.Script(sideBySide.Clause, size, func(t *scenario.T, c *drive.Client) {
		opening := make([]int, accounts)
		for i := range opening {
			opening[i] = 1
		}
		b := f.newBank(c, opening)
		pay := func(t *scenario.T, from, to int, duringApproval func()) {
			t.Step("calls Transfer(%d, %d, 1)", from, to)
			if !b.transfer(t, Transfer(from, to, 1), duringApproval) {
				t.Breaks(atomicity, "Transfer(%d, %d, 1) returned false, although the money was there.", from, to)
			}
		}
		var approved scenario.Gate
		c.Go(t, "slow", func(t *scenario.T) { pay(t, from, to, approved.Wait) })
		c.Settle(t)
		c.Go(t, "other", func(t *scenario.T) {
			payer := -1
			for payee := range accounts {
				if payee == from || payee == to {
					continue
				}
				if payer >= 0 {
					pay(t, payer, payee, nil)
				}
				payer = payee
			}
		})
		c.Settle(t)
		approved.Open()
	})
}
