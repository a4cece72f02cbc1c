package litmus

import "turnstile/harness/prim"

// parked starts a goroutine that parks n times, and returns how often it has come back once all settle.
func parked(p *prim.Parker, n int, settle func()) (returns func() int) {
	back := make(chan struct{}, n)
	go func() {
		for range n {
			p.Park()
			back <- struct{}{}
		}
	}()
	return func() int {
		settle()
		return len(back)
	}
}

func parkers() []Test {
	return []Test{
		{Name: "a parker sleeps until it is unparked", Outcomes: oneOf("0 1"), Settling: func(settle func()) string {
			p := prim.NewParker()
			returns := parked(p, 1, settle)
			before := returns()
			p.Unpark()
			return outcome(before, returns())
		}},
		{Name: "a parker remembers one unpark", Outcomes: oneOf("1"), Settling: func(settle func()) string {
			p := prim.NewParker()
			p.Unpark()
			p.Unpark()
			defer p.Unpark()
			return outcome(parked(p, 2, settle)())
		}},
		{Name: "an unpark that wakes is not remembered", Outcomes: oneOf("1"), Settling: func(settle func()) string {
			p := prim.NewParker()
			returns := parked(p, 2, settle)
			settle()
			p.Unpark()
			defer p.Unpark()
			return outcome(returns())
		}},
		{Name: "two unparks may count as one", Outcomes: oneOf("1", "2"), Settling: func(settle func()) string {
			p := prim.NewParker()
			returns := parked(p, 2, settle)
			p.Unpark()
			p.Unpark()
			defer p.Unpark()
			return outcome(returns())
		}},
		{Name: "an unpark orders memory", Outcomes: oneOf("7"), Run: func() string {
			p, data := prim.NewParker(), 0
			go func() { data = 7; p.Unpark() }()
			p.Park()
			return outcome(data)
		}},
	}
}

func flags() []Test {
	return []Test{
		{Name: "one test-and-set wins", Outcomes: oneOf("false true", "true false"), Run: func() string {
			var f prim.Flag
			var a, b bool
			together(func() { a = f.TestAndSet() }, func() { b = f.TestAndSet() })
			return outcome(a, b)
		}},
		{Name: "a clear comes before or after a test-and-set", Outcomes: oneOf("false true", "true false"), Run: func() string {
			var f prim.Flag
			var was bool
			f.TestAndSet()
			together(f.Clear, func() { was = f.TestAndSet() })
			return outcome(was, f.TestAndSet())
		}},
		{Name: "a flag can be seen set between a set and a clear", Outcomes: oneOf("false", "true"), Run: func() string {
			var f prim.Flag
			var was bool
			together(func() { f.TestAndSet(); f.Clear() }, func() { was = f.TestAndSet() })
			return outcome(was)
		}},
		{Name: "a clear orders memory", Outcomes: oneOf("0", "7"), Run: func() string {
			var f prim.Flag
			var data, seen int
			f.TestAndSet()
			together(func() { data = 7; f.Clear() }, func() {
				if !f.TestAndSet() {
					seen = data
				}
			})
			return outcome(seen)
		}},
	}
}
