package scenario

import "turnstile/harness/internal/stdlib/model/machine"

// T is shared by all the goroutines of a scenario, so that it sets none apart.
type T struct{ running int }

func (t *T) Go(name string, body func(t *T)) {
	t.running++
	go t.run(name, body)
}

func (t *T) run(name string, body func(t *T)) {
	machine.Enlist(name)
	body(t)
	machine.Release()
	if t.running--; t.running == 0 {
		machine.Wake(&t.running)
	}
}

func (t *T) Name() string { return machine.Name() }

func (t *T) Join() {
	machine.Release() // nobody can tell when the waiting began
	if t.running > 0 {
		machine.Sleep(&t.running)
	}
}

func (t *T) Step(format string, args ...any) {
	// The text is empty in a search, so that goroutines do not differ by it while they wait here.
	text := ""
	if machine.Recording() {
		text = machine.Format(format, args...)
	}
	machine.Step()
	if machine.Recording() {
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
	machine.Order()
	machine.Step()
}

func (g *Gate) Open() {
	g.open = true
	for machine.Wake(&g.open) {
	}
}

func Sprintf(format string, args ...any) string { return machine.Format(format, args...) }
