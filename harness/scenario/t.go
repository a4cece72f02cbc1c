package scenario

import (
	"fmt"
	"sync"

	"turnstile/harness/fault"
	"turnstile/harness/internal/jitter"
	"turnstile/harness/internal/live"
)

// T is one goroutine's handle on the running scenario. Formats take %d, %s and %v, with integers,
// strings and booleans.
type T live.Goroutine

func (t *T) goroutine() *live.Goroutine { return (*live.Goroutine)(t) }

// Go starts a goroutine of the scenario, which traces call name.
func (t *T) Go(name string, body func(t *T)) {
	t.goroutine().Go(name, func(g *live.Goroutine) { body((*T)(g)) })
}

// Name returns the name of the calling goroutine. Use it in messages only.
func (t *T) Name() string { return t.goroutine().Name() }

// Join waits until every goroutine started with Go has returned. Only the scenario function itself
// may call it.
func (t *T) Join() { t.goroutine().Join() }

// Step lets any amount of time pass, and then counts as progress of the calling goroutine. The
// trace shows the text as what the goroutine does next: "calls Wait", "leaves".
func (t *T) Step(format string, args ...any) { t.goroutine().Step() }

// Note adds what the calling goroutine has just done to the trace: "is inside". No time passes.
func (t *T) Note(format string, args ...any) { live.Progress.Add(1) }

// Settle waits until every other goroutine is asleep, held at a Gate or, in an exercise that allows
// it, spinning. Only the checker can tell, so a scenario that settles is not run natively.
func (t *T) Settle() { t.goroutine().Stop(live.End{Settles: true}) }

// Failf ends the scenario with a safety fault. The text is one sentence in the problem's own terms.
func (t *T) Failf(format string, args ...any) { t.stop(fault.Safety, format, args...) }

// KeptWaitingf ends the scenario because a goroutine waits although a promise says go.
func (t *T) KeptWaitingf(format string, args ...any) { t.stop(fault.NeedlessWait, format, args...) }

// Starvedf ends the scenario because a goroutine was overtaken more often than a promise allows.
func (t *T) Starvedf(format string, args ...any) { t.stop(fault.Starvation, format, args...) }

func (t *T) stop(kind fault.Kind, format string, args ...any) {
	t.goroutine().Stop(live.End{Fault: kind, Message: Sprintf(format, args...)})
}

// Counter is an integer of the scenario's bookkeeping. The zero value is 0.
type Counter struct {
	value jitter.Int
}

// Add adds delta and returns the new value.
func (c *Counter) Add(delta int) int {
	live.Progress.Add(1)
	return c.value.Add(delta)
}

// Load returns the value.
func (c *Counter) Load() int { return c.value.Load() }

// Store sets the value.
func (c *Counter) Store(value int) { c.value.Store(value) }

// Gate holds goroutines back until the scenario opens it. The zero value is shut.
type Gate struct {
	made, opened sync.Once
	open         chan struct{}
}

func (g *Gate) channel() chan struct{} {
	g.made.Do(func() { g.open = make(chan struct{}) })
	return g.open
}

// Wait sleeps until the gate is open. Any amount of time may pass after that, as at a Step.
func (g *Gate) Wait() {
	<-g.channel()
	jitter.Pause()
}

// Open opens the gate for good.
func (g *Gate) Open() { g.opened.Do(func() { close(g.channel()) }) }

// Sprintf formats a name or a size as the methods of T format their text. Unlike fmt's, it costs
// the checker nothing to load.
func Sprintf(format string, args ...any) string { return fmt.Sprintf(format, args...) }
