package scenario

import (
	"turnstile/harness/fault"
	"turnstile/harness/internal/stdlib/model/machine"
)

// T is shared by all the goroutines of a scenario. If each had its own, no two would be alike to the
// symmetry reduction.
type T struct{ running int }

func (t *T) Go(name string, body func(t *T)) {
	t.running++
	go t.run(name, body)
}

func (t *T) run(name string, body func(t *T)) {
	machine.Enlist(name)
	body(t)
	machine.Publish(&t.running)
	t.running--
	if t.running == 0 {
		machine.Wake(&t.running)
	}
}

func (t *T) Name() string { return machine.Name() }

func (t *T) Join() {
	machine.Publish(&t.running) // nobody can tell when the waiting began
	if t.running > 0 {
		machine.Sleep(&t.running)
	}
	machine.HappensAfter(&t.running)
}

func (t *T) Step(format string, args ...any) {
	// The text is empty in a search, so that goroutines do not differ by it while they wait here.
	text := ""
	if machine.Recording() {
		text = machine.Format(format, args...)
	}
	machine.Step()
	if text != "" {
		machine.Note(text)
	}
}

func (t *T) Note(format string, args ...any) {
	if machine.Recording() {
		machine.Note(machine.Format(format, args...))
	}
}

func (t *T) Settle() { machine.Settle() }

func (t *T) Failf(format string, args ...any) {
	machine.Fail("safety", machine.Format(format, args...))
}

func (t *T) KeptWaitingf(format string, args ...any) {
	machine.Fail("needless-wait", machine.Format(format, args...))
}

func (t *T) Starvedf(format string, args ...any) {
	machine.Fail("starvation", machine.Format(format, args...))
}

type Promise struct {
	Clause string
	Fault  fault.Kind
}

func (t *T) Breaks(promise Promise, format string, args ...any) {
	kind := promise.Fault
	if kind == "" {
		kind = fault.Safety
	}
	machine.Break(string(kind), machine.Format(format, args...), promise.Clause)
}

func Choose(n int) int {
	if n <= 1 {
		machine.Step()
		return 0
	}
	return machine.Decide(n)
}

type Watch struct{ waiting bool }

func (w *Watch) During(call func()) { machine.Watch(&w.waiting, call) }

func (w *Watch) Waiting() bool { return w.waiting }

type Bench struct{ key bool }

func (b *Bench) Wait() { machine.SleepUnordered(&b.key) }

func (b *Bench) Release() {
	for machine.Wake(&b.key) {
	}
}

type Counter struct{ value int }

func (c *Counter) Add(delta int) int {
	c.value += delta
	return c.value
}

func (c *Counter) Load() int { return c.value }

func (c *Counter) Store(value int) { c.value = value }

type Gate struct{ open bool }

func (g *Gate) Wait() {
	if !g.open {
		machine.Sleep(&g.open)
	}
	machine.HappensAfter(&g.open)
	machine.Step()
}

func (g *Gate) Open() {
	machine.Publish(&g.open)
	g.open = true
	for machine.Wake(&g.open) {
	}
}

func Sprintf(format string, args ...any) string { return machine.Format(format, args...) }
