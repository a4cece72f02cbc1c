package library

import (
	"fmt"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// nilMonth is a variable, so that the compiler cannot call its method directly.
var nilMonth fmt.Stringer = (*time.Month)(nil)

func panics(w io.Writer) {
	var (
		zero, minus, five = 0, -1, 5
		s                 = make([]int, 2, 3)
		p                 *point
		v                 any = name("")
		none              any
		closed            = make(chan int)
	)
	close(closed)
	for _, f := range []func(){
		func() { _ = five / zero },
		func() { _ = five << minus },
		func() { _ = s[five] },
		func() { _ = s[minus] },
		func() { _ = s[:five] },
		func() { _ = s[five:] },
		func() { _ = s[minus:] },
		func() { _ = s[:1:five] },
		func() { _ = s[:five:3] },
		func() { _ = s[five:1:2] },
		func() { _ = "abc"[:five] },
		func() { _ = new([2]int)[:five] },
		func() { _ = [3]int(s) },
		func() { _ = make([]int, minus) },
		func() { _ = make([]int, five, zero) },
		func() { _ = make([]int, minus, 3) },
		func() { _ = make([]int, five, 3) },
		func() { _ = make(chan int, minus) },
		func() { _ = p.X },
		func() { map[int]int(nil)[0] = 0 },
		func() { _ = map[any]int{s: 0} },
		func() { _ = any(s) == any(s) },
		func() { _ = v.(int) },
		func() { _ = v.(error) },
		func() { _ = none.(int) },
		func() { _ = none.(error) },
		func() { _ = fmt.Stringer(colour(0)).(*counter) },
		func() { _ = nilMonth.String() },
		func() { closed <- 0 },
		func() { close(closed) },
		func() { close((chan int)(nil)) },
		func() { panic(nil) },
		func() {
			for range func(yield func() bool) { yield(); yield() } {
				break
			}
		},
		func() { new(sync.WaitGroup).Done() },
		func() { new(atomic.Value).Store(nil) },
		func() { var v atomic.Value; v.Store(1); v.Swap("") },
		func() { c := sync.NewCond(nil); c.Signal(); copied := *c; copied.Signal() },
		sync.OnceFunc(func() { panic("once") }),
	} {
		func() {
			defer func() {
				cause := recover()
				_, fromRuntime := cause.(runtime.Error)
				fmt.Fprintln(w, fromRuntime, cause)
			}()
			f()
		}()
	}
}
