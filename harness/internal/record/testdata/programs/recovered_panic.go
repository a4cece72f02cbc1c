// A recovered panic skips Unlock.

package main

import "sync"

func main() {
	var mu sync.Mutex
	var table map[string]int
	func() {
		defer func() { recover() }()
		mu.Lock()
		table["k"] = 1
		mu.Unlock()
	}()
	mu.Lock()
}

// want: :13 table\["k"\] = 1 sees table=nil panics, and recovers
// want: Hint: main took mu at line 12 and panicked at line 13
