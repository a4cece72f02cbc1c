// want: main reads seen at main.go:\d+
// want: go1 writes seen at main.go:\d+
// want: This check finds no other fault
// want: only for time to pass

package main

import "time"

var seen = map[string]int{}

func main() {
	go func() { seen["<b>x\x1b[2J"]++ }()
	time.Sleep(time.Second)
	println(seen["a"])
}
