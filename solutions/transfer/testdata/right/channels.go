// Each balance lies in a channel, and whoever has taken it out owns the account. Only the holder of
// the teller collects accounts, so their order does not matter.

package transfer

type Bank struct {
	teller   chan struct{}
	accounts []chan int
}

func New(balances []int) *Bank {
	b := &Bank{teller: make(chan struct{}, 1)}
	for i, balance := range balances {
		b.accounts = append(b.accounts, make(chan int, 1))
		b.accounts[i] <- balance
	}
	return b
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	b.teller <- struct{}{}
	source, target := <-b.accounts[from], 0
	if to != from {
		target = <-b.accounts[to]
	}
	<-b.teller
	enough := source >= amount
	if enough {
		approve()
	} else {
		amount = 0
	}
	if to != from {
		source -= amount
		b.accounts[to] <- target + amount
	}
	b.accounts[from] <- source
	return enough
}

func (b *Bank) Balances() (balances []int) {
	b.teller <- struct{}{}
	for _, account := range b.accounts {
		balance := <-account
		balances = append(balances, balance)
		account <- balance
	}
	<-b.teller
	return balances
}
