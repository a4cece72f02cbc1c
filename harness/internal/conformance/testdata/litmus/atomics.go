package litmus

import "sync/atomic"

func atomics() []Test {
	return []Test{
		{Name: "store buffering", Outcomes: oneOf("0 1", "1 0", "1 1"), Run: func() string {
			var x, y atomic.Int32
			var a, b int32
			together(func() { x.Store(1); a = y.Load() }, func() { y.Store(1); b = x.Load() })
			return outcome(a, b)
		}},
		{Name: "message passing", Outcomes: oneOf("0", "7"), Run: func() string {
			var sent atomic.Bool
			var data, seen int
			together(func() { data = 7; sent.Store(true) }, func() {
				if sent.Load() {
					seen = data
				}
			})
			return outcome(seen)
		}},
		{Name: "readers agree on the order of writes", Outcomes: oneOf("false false", "true false", "false true"), Run: func() string {
			var x, y int32
			var xFirst, yFirst bool
			together(
				func() { atomic.StoreInt32(&x, 1) },
				func() { atomic.StoreInt32(&y, 1) },
				func() { xFirst = atomic.LoadInt32(&x) > atomic.LoadInt32(&y) },
				func() { yFirst = atomic.LoadInt32(&y) > atomic.LoadInt32(&x) },
			)
			return outcome(xFirst, yFirst)
		}},
		{Name: "load then store loses updates, Add does not", Outcomes: oneOf("1 2", "2 2"), Run: func() string {
			var x, y atomic.Uint64
			count := func() { x.Store(x.Load() + 1); y.Add(1) }
			together(count, count)
			return outcome(x.Load(), y.Load())
		}},
		{Name: "one CompareAndSwap wins", Outcomes: oneOf("true false", "false true"), Run: func() string {
			var p atomic.Pointer[int]
			var a, b bool
			together(func() { a = p.CompareAndSwap(nil, new(int)) }, func() { b = p.CompareAndSwap(nil, new(int)) })
			return outcome(a, b)
		}},
	}
}
