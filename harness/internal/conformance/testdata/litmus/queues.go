package litmus

import (
	"sync"

	"turnstile/harness/prim"
)

// wakingOrder puts three goroutines to sleep one after another, and wakes them one at a time.
func wakingOrder(settle, sleep, wake func()) (order string) {
	woken := make(chan string, 3)
	for _, name := range []string{"a", "b", "c"} {
		go func() {
			sleep()
			woken <- name
		}()
		settle()
	}
	for range 3 {
		if len(woken) > 0 {
			return "spurious"
		}
		wake()
		order += <-woken
		settle()
	}
	return order
}

func condOrder(settle func(), l sync.Locker) string {
	c := sync.NewCond(l)
	return wakingOrder(settle, func() { l.Lock(); c.Wait(); l.Unlock() }, c.Signal)
}

func queues() []Test {
	return []Test{
		{Name: "semaphore is first in first out", Outcomes: oneOf("abc"), Settling: func(settle func()) string {
			s := prim.NewSemaphore(0)
			return wakingOrder(settle, s.Wait, s.Signal)
		}},
		{Name: "receivers are first in first out", Outcomes: oneOf("abc"), Settling: func(settle func()) string {
			c := make(chan int)
			return wakingOrder(settle, func() { <-c }, func() { c <- 0 })
		}},
		{Name: "senders are first in first out", Outcomes: oneOf("abc"), Settling: func(settle func()) string {
			c := make(chan int, 1)
			c <- 0
			return wakingOrder(settle, func() { c <- 0 }, func() { <-c })
		}},
		{Name: "cond is first in first out", Outcomes: oneOf("abc"), Settling: func(settle func()) string {
			return condOrder(settle, new(sync.Mutex))
		}},
		{Name: "cond is first in first out with any locker", Outcomes: oneOf("abc"), Settling: func(settle func()) string {
			return condOrder(settle, new(sync.RWMutex).RLocker())
		}},
		{Name: "cond forgets an early signal", Outcomes: oneOf("false"), Settling: func(settle func()) string {
			c, woken := sync.NewCond(new(sync.Mutex)), make(chan bool, 1)
			c.Signal()
			go func() { c.L.Lock(); c.Wait(); woken <- true }()
			settle()
			defer c.Broadcast()
			return outcome(ready(woken))
		}},
		{Name: "a sleeping receiver is handed the value", Outcomes: oneOf("false"), Settling: func(settle func()) string {
			c := make(chan int, 1)
			go func() { <-c }()
			settle()
			c <- 1
			return outcome(ready(c))
		}},
		{Name: "senders arrive in any order", Outcomes: oneOf("1 2", "2 1"), Run: func() string {
			c := make(chan int)
			go func() { c <- 1 }()
			go func() { c <- 2 }()
			return outcome(<-c, <-c)
		}},
		{Name: "a closed channel is drained first", Outcomes: oneOf("1 true 0 false"), Run: func() string {
			c := make(chan int, 1)
			go func() { c <- 1; close(c) }()
			a, aOK := <-c
			b, bOK := <-c
			return outcome(a, aOK, b, bOK)
		}},
		{Name: "len sees each send", Outcomes: oneOf("0", "1", "2"), Run: func() string {
			c := make(chan int, 2)
			go func() { c <- 1; c <- 2 }()
			return outcome(len(c))
		}},
	}
}
