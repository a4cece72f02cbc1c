// want: main can keep running for ever
// want: Step \d+ repeats for ever

package main

var n int

func main() {
	for {
		n++
	}
}
