// The compiler keeps the state of a loop over a function in a variable of its own, which gets no row.

package main

import (
	"slices"
	"sync"
)

var (
	mu    sync.Mutex
	total int
)

func main() {
	numbers := slices.Values([]int{1, 2})
	for n := range numbers {
		mu.Lock()
		total += n
		mu.Unlock()
	}
	panic(total)
}

// want: total \+= n total=1 .* total \+= n total=3
// never: jump
// never: numbers(#\d+)?=
