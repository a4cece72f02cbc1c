// Package banker lends resources only while no deadlock can follow. README.md has the task.
package banker

// Bank lends units of several kinds of resource to a fixed set of clients.
type Bank struct {
	// Your fields go here.
}

// New returns a bank with total[r] units of each kind r, of which client id may hold up to
// claims[id][r].
func New(total []int, claims [][]int) *Bank {
	panic("TODO: open the bank")
}

// Request waits until it is safe to lend amounts to client id, and lends them.
func (b *Bank) Request(id int, amounts []int) {
	panic("TODO: wait until the loan is safe")
}

// Release takes amounts back from client id.
func (b *Bank) Release(id int, amounts []int) {
	panic("TODO: take the units back")
}
