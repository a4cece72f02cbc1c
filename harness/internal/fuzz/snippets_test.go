package fuzz

import "turnstile/harness/fault"

// A snippet is Go with holes. Shared variables are written s.NAME.
//
//	$k       0, 1 or 2
//	$n       how many goroutines take a hand-over
//	$see(x)  makes the integer x part of the outcome
//	$held    a snippet that may run while this one's lock is held, or nothing
//	$then    a snippet that may run wherever this one does
type snippet string

// variable is something that goroutines share. A program declares those that it mentions.
type variable struct {
	name, kind string
	setUp      string // a statement
	final      string // an integer that becomes part of the outcome
}

var variables = []variable{
	{name: "a", kind: "sync.Mutex"},
	{name: "b", kind: "sync.Mutex"},
	{name: "rw", kind: "sync.RWMutex"},
	{name: "mutex", kind: "*prim.Semaphore", setUp: "s.mutex = prim.NewSemaphore(1)"},
	{name: "room", kind: "*prim.Semaphore", setUp: "s.room = prim.NewSemaphore(2)"},
	{name: "token", kind: "chan struct{}", setUp: "s.token = make(chan struct{}, 1)"},
	{name: "flag", kind: "prim.Flag"},
	{name: "once", kind: "sync.Once"},
	{name: "table", kind: "sync.Map"},
	{name: "word", kind: "atomic.Int32", final: "int(s.word.Load())"},
	{name: "raw", kind: "int32", final: "int(s.raw)"},
	{name: "top", kind: "atomic.Pointer[node]", final: "s.top.Load().sum()"},
	{name: "buffer", kind: "chan int", setUp: "s.buffer = make(chan int, 2)", final: "len(s.buffer)"},
	{name: "slot", kind: "chan int", setUp: "s.slot = make(chan int, 1)", final: "len(s.slot)"},
	{name: "meet", kind: "chan int", setUp: "s.meet = make(chan int)"},

	{name: "underA", kind: "int", final: "s.underA"},
	{name: "underB", kind: "[2]int", final: "s.underB[0] + 3*s.underB[1]"},
	{name: "underRW", kind: "map[int]int", setUp: "s.underRW = map[int]int{}", final: "len(s.underRW)"},
	{name: "underMutex", kind: "*node", final: "s.underMutex.sum()"},
	{name: "underToken", kind: "[]int", final: "len(s.underToken)"},
	{name: "underFlag", kind: "int", final: "s.underFlag"},
	{name: "underOnce", kind: "int", final: "s.underOnce"},
	{name: "debug", kind: "int"},
	{name: "tally", kind: "int"},
	{name: "hits", kind: "atomic.Int64"},
	{name: "pool", kind: "sync.Pool"},
	{name: "boxed", kind: "atomic.Value"},
	{name: "first", kind: "func() int32", setUp: "s.first = sync.OnceValue(s.word.Load)"},
	{name: "outer", kind: "context.Context", setUp: "ctx1, stopOuter := context.WithCancelCause(context.Background()); s.outer = ctx1; defer stopOuter(nil)"},
	{name: "inner", kind: "context.Context", setUp: "ctx2, stopInner := context.WithCancel(s.outer); s.inner = ctx2; defer stopInner()"},
	{name: "timer", kind: "*time.Timer", setUp: "s.timer = time.NewTimer(5000)"},

	{name: "note", kind: "[4]int"},
	{name: "done", kind: "chan struct{}", setUp: "s.done = make(chan struct{})"},
	{name: "pipe", kind: "chan int", setUp: "s.pipe = make(chan int)"},
	{name: "left", kind: "chan int", setUp: "s.left = make(chan int)"},
	{name: "right", kind: "chan int", setUp: "s.right = make(chan int, 1)"},
	{name: "permits", kind: "*prim.Semaphore", setUp: "s.permits = prim.NewSemaphore(0)"},
	{name: "turnstile", kind: "sync.Mutex", setUp: "s.turnstile.Lock()"},
	{name: "changed", kind: "*sync.Cond", setUp: "s.changed = sync.NewCond(&s.a)"},
	{name: "open", kind: "bool"},
	{name: "stocked", kind: "*sync.Cond", setUp: "s.stocked = sync.NewCond(new(sync.Mutex))"},
	{name: "stock", kind: "int"},
	{name: "ready", kind: "atomic.Bool"},
	{name: "pending", kind: "sync.WaitGroup", setUp: "s.pending.Add(1)"},
	{name: "ctx", kind: "context.Context", setUp: "ctx0, cancel := context.WithCancel(context.Background()); s.ctx = ctx0"},
}

// features are snippets that cannot go wrong. Locks are taken in the order of this list.
var features = [][]snippet{
	{ // a mutex, with TryLock
		"s.a.Lock(); s.underA = s.underA*2 + $k; $held; s.a.Unlock()",
		"s.a.Lock(); $see(s.underA); $held; s.a.Unlock()",
		"if s.a.TryLock() { s.underA++; $held; s.a.Unlock() } else { $see(1) }",
		"for !s.a.TryLock() { runtime.Gosched() }; s.underA++; s.a.Unlock()",
	},
	{ // another, with debug counters and one that only looks like one
		"s.b.Lock(); s.underB[$k%2]++; $held; s.b.Unlock()",
		"func() { s.b.Lock(); defer s.b.Unlock(); $see(s.underB[0]); $held }()",
		"s.b.Lock(); s.debug++; println(s.debug); $held; s.b.Unlock()",
		"s.b.Lock(); s.tally++; println(s.tally); if s.tally == 2 { $see(2) }; s.b.Unlock()",
	},
	{ // a lock for readers and writers
		"s.rw.RLock(); $see(len(s.underRW)); $held; s.rw.RUnlock()",
		"s.rw.Lock(); s.underRW[$k]++; $held; s.rw.Unlock()",
		"if s.rw.TryRLock() { $held; s.rw.RUnlock() } else { $see(1) }",
		"if s.rw.TryLock() { delete(s.underRW, $k); s.rw.Unlock() } else { $see(2) }",
	},
	{ // a semaphore as a mutex, around the heap
		"s.mutex.Wait(); s.underMutex = &node{$k, s.underMutex}; $held; s.mutex.Signal()",
		"s.mutex.Wait(); if n := s.underMutex; n != nil { s.underMutex = n.next; $see(n.value) }; s.mutex.Signal()",
		"s.room.Wait(); $held; s.room.Signal()",
	},
	{ // a channel as a mutex
		"s.token <- struct{}{}; s.underToken = append(s.underToken, $k); $held; <-s.token",
		"select { case s.token <- struct{}{}: $see(len(s.underToken)); <-s.token; default: $see(3) }",
		"$see(len(s.token))",
	},
	{ // a spin lock
		"for s.flag.TestAndSet() {}; s.underFlag = s.underFlag*2 + $k; $held; s.flag.Clear()",
		"if s.flag.TestAndSet() { $see(1) } else { s.underFlag++; s.flag.Clear() }",
	},
	{ // the rest of sync
		"s.once.Do(func() { s.underOnce = $k + 1; $held }); $see(s.underOnce)",
		"if _, loaded := s.table.LoadOrStore($k, 1); loaded { $see(1) }",
		"s.table.Delete($k)",
		"{ sum := 0; for key := range s.table.Range { sum = sum*4 + key.(int) + 1 }; $see(sum) }",
		"if n, ok := s.pool.Get().(*node); ok { n.value++; $see(n.value) }; s.pool.Put(&node{value: $k})",
		"s.word.Add(1); $see(int(s.first()))",
	},
	{ // atomics
		"s.word.Add(1)",
		"s.word.Store($k)",
		"$see(int(s.word.Load()))",
		"s.word.Store(s.word.Load() + 1)",
		"if s.word.CompareAndSwap($k, $k) { $then }",
		"if atomic.SwapInt32(&s.raw, $k) == $k { $then }",
		"println(s.hits.Add(1))",
		"if old, ok := s.boxed.Swap($k).(int); ok { $see(old) }",
	},
	{ // a lock-free stack
		"for n := (&node{value: $k}); ; { n.next = s.top.Load(); if s.top.CompareAndSwap(n.next, n) { break } }",
		"$see(s.top.Load().sum())",
		"if n := s.top.Load(); n != nil && !s.top.CompareAndSwap(n, n.next) { $see(1) }",
	},
	{ // channels and select
		"select { case s.buffer <- $k: default: $see(1) }",
		"select { case v := <-s.buffer: $see(v); default: }",
		"select { case s.buffer <- $k: case s.slot <- $k: default: }",
		"select { case v := <-s.slot: $see(v); case <-s.buffer: $then; default: }",
		"$see(len(s.buffer))",
	},
	{ // time, chance and more goroutines
		"select { case s.meet <- $k: $see(1); case <-time.After(1): }",
		"select { case v := <-s.meet: $see(v); case <-time.After(1): }",
		"select { case s.meet <- $k: $see(2); default: }",
		"time.Sleep(1); $then",
		"if rand.IntN(2) == 0 { $then }",
		"all.Go(func() { seen := 0; $then; total.Add(int64(seen)) })",
		"{ i := 0; for ; i < $k+1; i++ { runtime.Gosched() }; $see(i) }; $then",
		"for range $k + 2 { runtime.Gosched() }; $then",
	},
	{ // contexts and timers
		"if s.inner.Err() == nil { stopOuter(context.DeadlineExceeded) }",
		"stopInner(); $see(len(context.Cause(s.inner).Error()))",
		"if s.inner.Err() != nil && s.outer.Err() == nil { $see(1) }",
		"{ c, stop := context.WithTimeout(s.outer, 5000); <-c.Done(); $see(len(c.Err().Error())); stop() }",
		"{ ran := make(chan int); if !context.AfterFunc(s.outer, func() { close(ran) })() { <-ran; $see(1) } }",
		"select { case <-s.timer.C: $see(1); default: }",
		"if s.timer.Reset(1) { $see(1) }",
		"if s.timer.Stop() { $see(2) }",
	},
	{ // what the run time leaves open, and other ways to switch goroutines
		"{ m, sum := map[int]int{1: 0, 2: 0}, 0; for key := range m { m[3], sum = 0, sum*4+key }; $see(sum) }",
		"{ next, stop := iter.Pull(func(yield func(int) bool) { $then; yield(seen) }); v, _ := next(); stop(); $see(v) }",
		"{ var wg sync.WaitGroup; wg.Add(1); go func() { defer wg.Done(); $then; runtime.Goexit() }(); wg.Wait() }",
		"func() { defer func() { recover(); $then }(); panic($k) }()",
	},
}

// handOver lets $n goroutines wait for one. A program uses each kind at most once.
type handOver struct{ give, take snippet }

var handOvers = []handOver{
	{"s.note[0] = seen; close(s.done)", "<-s.done; $see(s.note[0])"},
	{"for i := range $n { s.pipe <- i }", "$see(<-s.pipe)"},
	{"for range $n { select { case s.left <- 0: case s.right <- 1: } }", "select { case <-s.left: case v := <-s.right: $see(v) }"},
	{"s.note[1] = $k; s.permits.SignalN($n)", "s.permits.Wait(); $see(s.note[1])"},
	{"s.note[2] = $k; s.turnstile.Unlock()", "s.turnstile.Lock(); $see(s.note[2]); s.note[2]++; s.turnstile.Unlock()"},
	{"s.a.Lock(); s.open = true; s.a.Unlock(); s.changed.Broadcast()", "s.a.Lock(); for !s.open { $see(0); s.changed.Wait() }; s.a.Unlock()"},
	{
		"for range $n { s.stocked.L.Lock(); s.stock++; s.stocked.Signal(); s.stocked.L.Unlock() }",
		"s.stocked.L.Lock(); for s.stock == 0 { s.stocked.Wait() }; $see(s.stock); s.stock--; s.stocked.L.Unlock()",
	},
	{"s.note[3] = $k; s.ready.Store(true)", "for !s.ready.Load() { runtime.Gosched() }; $see(s.note[3])"},
	{"s.pending.Done()", "s.pending.Wait()"},
	{"cancel()", "if s.ctx.Err() == nil { $see(1); <-s.ctx.Done() }"},
}

// hazard is a set of snippets that go wrong in some programs, and then all with the same fault.
type hazard struct {
	fault    fault.Kind
	orphans  bool // main does not wait for the others
	snippets []snippet
}

var sleepers = []snippet{
	"s.b.Lock(); s.a.Lock(); s.a.Unlock(); s.b.Unlock()",
	"s.mutex.Wait(); s.a.Lock(); s.a.Unlock(); s.mutex.Signal()",
	"s.rw.RLock(); s.rw.RLock(); s.rw.RUnlock(); s.rw.RUnlock()",
	"s.room.Wait(); s.room.Wait(); s.room.SignalN(2)",
	"if !s.a.TryLock() { select {} }; s.a.Unlock()",
	"if len(s.buffer) > 0 { <-s.buffer }",
	"if len(s.slot) == 0 { s.slot <- $k }",
	"s.b.Lock(); if s.underB[0] != 1 { s.b.Unlock() }",
	"if s.word.Load() == 1 { s.a.Lock(); s.changed.Wait(); s.a.Unlock() }",
	"if seen == $k + 1 { <-s.meet }",
}

var hazards = []hazard{
	{fault: fault.Deadlock, snippets: sleepers},
	{fault: fault.Leak, snippets: sleepers, orphans: true},
	{fault: fault.Race, snippets: []snippet{
		"s.underA++",
		"$see(s.underB[$k%2])",
		"{ both := s.underB; _ = both[seen&1] }",
		"s.rw.RLock(); s.underRW[$k] = 1; s.rw.RUnlock()",
		"s.mutex.Wait(); { n := s.underMutex; s.mutex.Signal(); if n != nil { n.value++ } }",
		"s.room.Wait(); s.underFlag++; s.room.Signal()",
		"{ n := new(node); s.top.Store(n); n.value = 1 }",
		"if s.word.Load() == $k { s.raw++ }",
		"if seen == $k + 1 { s.debug++ }",
		"if s.a.TryLock() { s.a.Unlock() } else { println(s.underA) }",
	}},
	{fault: fault.Panic, snippets: []snippet{
		"if s.word.Add(1) == 2 { panic($k) }",
		"select { case v := <-s.buffer: $see(2 / v); default: }",
		"s.a.Lock(); $see(s.note[s.underA+2]); s.a.Unlock()",
		"if s.top.Load() != nil { $see(s.top.Swap(nil).value) }",
	}},
	{fault: fault.Livelock, snippets: []snippet{
		"for s.word.Load() == $k + 1 {}",
		"for spins := 0; s.word.Load() == 1; spins++ { println(spins) }",
		"for len(s.buffer) == 2 { time.Sleep(1) }",
		"for stop := false; !stop; { s.a.Lock(); stop = s.underA != $k + 1; s.a.Unlock() }",
		"for stop := false; !stop; { s.rw.RLock(); stop = len(s.underRW) != 1; s.rw.RUnlock() }",
		"for s.flag.TestAndSet() {}; if seen != $k { s.flag.Clear() }",
		"for s.word.Add(1) != 1 && s.word.Load() < 9 { s.word.Add(-1) }",
	}},
}
