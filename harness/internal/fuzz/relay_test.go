package fuzz

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// relay is a generated program that hands a plain variable down a chain of goroutines. Each tells the
// next by a signal, so the accesses come in one order. They race exactly if some signal only shows that
// its sender has got somewhere, and does not order memory.
type relay struct {
	hops   []signal
	access access
	noise  []string // synchronisation on objects of a goroutine's own, which must order nothing
}

// signal is a way for one goroutine to wait for another. Each hop has its own variables.
type signal struct {
	declare, give, take string
	orders              bool
}

var signals = []signal{
	{"c := make(chan int)", "c <- 1", "<-c", true},
	{"c := make(chan int)", "<-c", "c <- 1", true},
	{"c := make(chan int, 2)", "c <- 1", "<-c", true},
	{"c := make(chan int, 1); c <- 0", "<-c", "c <- 1", true},
	{"c := make(chan int)", "close(c)", "for range c {}", true},
	{"c := make(chan int, 1)", "c <- 1", "for got := false; !got; { select { case <-c: got = true; default: runtime.Gosched() } }", true},
	{"var mu sync.Mutex; mu.Lock()", "mu.Unlock()", "mu.Lock()", true},
	{"var mu sync.Mutex; mu.Lock()", "mu.Unlock()", "for !mu.TryLock() { runtime.Gosched() }", true},
	{"var mu sync.RWMutex; mu.RLock()", "mu.RUnlock()", "mu.Lock()", true},
	{"var mu sync.RWMutex; mu.Lock()", "mu.Unlock()", "mu.RLock()", true},
	{"var wg sync.WaitGroup; wg.Add(1)", "wg.Done()", "wg.Wait()", true},
	{"var n atomic.Int32", "n.Add(1)", "for n.Load() == 0 { runtime.Gosched() }", true},
	{"var n atomic.Int32", "n.Store(1)", "for !n.CompareAndSwap(1, 2) { runtime.Gosched() }", true},
	{"var v atomic.Value", "v.Store(1)", "for v.Load() == nil { runtime.Gosched() }", true},
	{"var m sync.Map", "m.Store(1, 1)", "for _, ok := m.Load(1); !ok; _, ok = m.Load(1) { runtime.Gosched() }", true},
	{"sem := prim.NewSemaphore(0)", "sem.Signal()", "sem.Wait()", true},
	{"ctx, cancel := context.WithCancel(context.Background())", "cancel()", "<-ctx.Done()", true},
	{"ctx, cancel := context.WithCancel(context.Background())", "cancel()", "for ctx.Err() == nil { runtime.Gosched() }", true},
	{
		"root, cancel := context.WithCancel(context.Background()); ctx, stop := context.WithCancel(root); defer stop()",
		"cancel()", "<-ctx.Done()", true,
	},
	{"ctx, cancel := context.WithCancel(context.Background()); c := make(chan int); context.AfterFunc(ctx, func() { close(c) })", "cancel()", "<-c", true},
	{"c := make(chan int)", "time.AfterFunc(1, func() { close(c) })", "<-c", true},
	{"ready := false; cond := sync.NewCond(new(sync.Mutex))", "cond.L.Lock(); ready = true; cond.L.Unlock(); cond.Signal()",
		"cond.L.Lock(); for !ready { cond.Wait() }; cond.L.Unlock()", true},

	{"c := make(chan int, 1)", "c <- 1", "for len(c) == 0 { runtime.Gosched() }", false},
	{"c := make(chan int, 1); c <- 0", "<-c", "for len(c) > 0 { runtime.Gosched() }", false},
	{"t := time.NewTimer(time.Hour); t.Stop()", "t.Reset(time.Hour)", "for !t.Stop() { runtime.Gosched() }", false},
	{"var mu sync.Mutex", "mu.Lock()", "for mu.TryLock() { mu.Unlock(); runtime.Gosched() }", false},
	{"var mu sync.RWMutex", "mu.RLock()", "for mu.TryLock() { mu.Unlock(); runtime.Gosched() }", false},
	{"c := make(chan int, 1)", "c <- 1", "for full := false; !full; { select { case c <- 0: <-c; runtime.Gosched(); default: full = true } }", false},
	{"c := make(chan int, 2); c <- 0", "c <- 1", "for len(c) < 2 { runtime.Gosched() }; <-c", false},
}

// access is a variable, with what the first goroutine of a chain does to it and what the last does.
type access struct{ declare, first, last string }

var accesses = []access{
	{"x := 0", "x = 1", "result = x"},
	{"x := 0", "total.Add(int64(x))", "x = 2"},
	{"var x int32", "atomic.StoreInt32(&x, 1)", "result = int(x)"},
	{"var x int32", "x = 1", "result = int(atomic.AddInt32(&x, 1))"},
	{"x := map[int]int{}", "x[1] = 1", "result = len(x)"},
	{"x := make([]int, 40)", "x[33] = 1", "result = slices.Clone(x)[33]"},
	{"x := make([]int, 2, 4)", "_ = append(x, 1)", "result = x[:3][2]"},
	{"x := &pair{}", "x.A = 1", "result = len(fmt.Sprint(x))"},
	{"x := []any{1, 2}", "x[0] = 10", "result = len(fmt.Sprint(x...))"},
	{"x := new(bytes.Buffer)", `x.WriteString("a")`, "result = x.Len()"},
	{"x := new(strings.Builder)", `fmt.Fprint(x, "a")`, "result = x.Len()"},
	{"x := []int{2, 1}", "sort.Ints(x)", "result = x[0]"},
}

var noises = []string{
	"",
	"{ var own sync.Mutex; own.Lock(); own.Unlock() }",
	"{ own := make(chan int, 1); own <- 1; <-own }",
	"{ var own atomic.Int32; own.Add(1) }",
	"{ var own sync.WaitGroup; own.Go(func() {}); own.Wait() }",
	"{ var own sync.Once; own.Do(func() {}) }",
	"{ _, own := context.WithCancel(context.Background()); own() }",
	"time.Sleep(1)",
	"<-time.After(1)",
	"time.NewTimer(time.Hour).Stop()",
}

func generateRelay(seed uint64) relay {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 2))}
	p := relay{access: pick(g, accesses)}
	for range 1 + g.IntN(2) {
		p.hops = append(p.hops, pick(g, signals))
	}
	for range len(p.hops) + 1 {
		p.noise = append(p.noise, pick(g, noises))
	}
	return p
}

func (p relay) function(name string) string {
	var body strings.Builder
	for i, hop := range p.hops {
		fmt.Fprintf(&body, "var give%d, take%[1]d func()\n{\n%s\ngive%[1]d, take%[1]d = func() { %[3]s }, func() { %s }\n}\n", i, hop.declare, hop.give, hop.take)
	}
	for i, noise := range p.noise {
		steps := []string{fmt.Sprintf("take%d()", i-1), noise, fmt.Sprintf("give%d()", i)}
		if i == 0 {
			steps[0] = p.access.first
		}
		if i == len(p.hops) {
			steps[2] = p.access.last
		}
		fmt.Fprintf(&body, "all.Go(func() { pause()\n%s })\n", strings.Join(steps, "\n"))
	}
	return fmt.Sprintf(`func %s() string {
		var all sync.WaitGroup
		var total atomic.Int64
		result := 0
		%s
		%s all.Wait()
		return strconv.Itoa(result + int(total.Load()))
	}`, name, p.access.declare, body.String())
}

func (p relay) right() bool {
	return !slices.ContainsFunc(p.hops, func(s signal) bool { return !s.orders })
}

func (p relay) smaller() (programs []specimen) {
	for i, noise := range p.noise {
		if noise != "" {
			programs = append(programs, relay{p.hops, p.access, slices.Replace(slices.Clone(p.noise), i, i+1, "")})
		}
	}
	for i := 0; len(p.hops) > 1 && i < len(p.hops); i++ {
		programs = append(programs, relay{slices.Delete(slices.Clone(p.hops), i, i+1), p.access, p.noise[1:]})
	}
	return programs
}
