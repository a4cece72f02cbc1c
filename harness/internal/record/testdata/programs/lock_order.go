// want: alice\.mu=locked
// want: prints "moving 1"
// want: transfer1 is at main.go:\d+, waiting for bob\.mu, held by transfer2
// want: The cycle: transfer1 -> \[bob\.mu\] -> transfer2 -> \[alice\.mu\] -> transfer1

package main

import (
	"fmt"
	"sync"
)

type Account struct {
	mu      sync.Mutex
	balance int
}

func newAccount(n int) *Account { a := &Account{balance: n}; return a }

func transfer(from, to *Account, n int, wg *sync.WaitGroup) {
	defer wg.Done()
	from.mu.Lock()
	defer from.mu.Unlock()
	fmt.Print("moving ")
	fmt.Println(n)
	to.mu.Lock()
	defer to.mu.Unlock()
	from.balance -= n
	to.balance += n
}

func main() {
	alice, bob := newAccount(10), &Account{balance: 5}
	var wg sync.WaitGroup
	wg.Add(2)
	go transfer(alice, bob, 1, &wg)
	go transfer(bob, alice, 2, &wg)
	wg.Wait()
}
