// The goroutine waits on numbers, which a parameter also holds.

package main

import "fmt"

func double(in <-chan int) <-chan int {
	out := make(chan int)
	go func() {
		for v := range in {
			out <- 2 * v
		}
	}()
	return out
}
func main() {
	numbers := make(chan int)
	doubled := double(numbers)
	numbers <- 1
	fmt.Println(<-doubled)
}

// want: waiting to receive from numbers
// want: Nobody will send on numbers
// never: (from|on) doubled
