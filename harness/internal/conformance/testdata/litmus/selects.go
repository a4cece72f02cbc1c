package litmus

import "runtime"

func selects() []Test {
	return []Test{
		{Name: "select takes any ready case", Outcomes: oneOf("receive", "send"), Run: func() string {
			full, empty := make(chan int, 1), make(chan int, 1)
			full <- 0
			select {
			case <-full:
				return "receive"
			case empty <- 0:
				return "send"
			case <-(chan int)(nil):
				return "nil"
			default:
				return "default"
			}
		}},
		{Name: "select passes no case over for ever", Outcomes: oneOf("ends"), Run: func() string {
			closed := make(chan int)
			close(closed)
			for {
				select {
				case <-closed:
				case <-closed:
					return "ends"
				}
			}
		}},
		{Name: "two selects with defaults never meet", Outcomes: oneOf("false"), Run: func() string {
			c, met := make(chan int), false
			together(func() { met = ready(c) }, func() {
				select {
				case c <- 0:
				default:
				}
			})
			return outcome(met)
		}},
		{Name: "default is taken if the sender is late", Outcomes: oneOf("true", "false"), Run: func() string {
			c := make(chan int)
			go func() { c <- 0 }()
			met := ready(c)
			if !met {
				<-c
			}
			return outcome(met)
		}},
		{Name: "two selects agree on one channel", Outcomes: oneOf("a a", "b b"), Run: func() string {
			a, b := make(chan int), make(chan int)
			choose := func(in, out chan int, inName, outName string) string {
				select {
				case <-in:
					return inName
				case out <- 0:
					return outName
				}
			}
			var first, second string
			together(func() { first = choose(a, b, "a", "b") }, func() { second = choose(b, a, "b", "a") })
			return outcome(first, second)
		}},
		{Name: "a runnable goroutine runs in the end", Outcomes: oneOf("ends"), Run: func() string {
			done := make(chan int)
			go close(done)
			for !ready(done) {
				runtime.Gosched()
			}
			return "ends"
		}},
	}
}
