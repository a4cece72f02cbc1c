// want: this repeats for ever.*time is up.*prints "beat"
// want: heartbeat, started at main.go:\d+, is at main.go:\d+, in a loop that never ends

package main

import "time"

func heartbeat(stop chan bool) {
	t := time.NewTicker(time.Second)
	for {
		select {
		case <-t.C:
			println("beat")
		case <-stop:
			return
		}
	}
}

func main() {
	stop := make(chan bool)
	go heartbeat(stop)
}
