// Package transfer moves money between accounts, many transfers at a time. README.md has the task.
package transfer

// Bank holds accounts, numbered from 0, that many goroutines may use at once.
type Bank struct {
	// Your fields go here.
}

// New returns a bank whose accounts start with a copy of balances.
func New(balances []int) *Bank {
	panic("TODO: open the accounts")
}

// Transfer moves amount, and calls approve, if account from holds that much. It reports whether it did.
func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	panic("TODO: take both accounts, and move the money if it is there")
}

// Balances returns what all the accounts held at one instant.
func (b *Bank) Balances() []int {
	panic("TODO: copy the balances")
}
