// 3,000 goroutines are left behind.

package main

func main() {
	never := make(chan int)
	for range 3000 {
		go func() { <-never }()
	}
}

// want: and 2996 others are left behind
// want: and 2996 others, started at
// never:  996 others
