// Package live runs one scenario once on real goroutines. Package scenario is its public face, and
// package native decides what to run and for how long.
package live

import (
	"fmt"
	"runtime/debug"
	"sync"

	"turnstile/harness/fault"
	"turnstile/harness/internal/jitter"
)

// Progress grows whenever any scenario gets something done. A run during which it stands still is stuck.
var Progress jitter.Int

// End is how a run ended. The zero value means that every goroutine returned.
type End struct {
	Fault   fault.Kind
	Message string
	Stack   string // of a panic
	Settles bool   // the scenario stopped at a Settle, which only the checker can do
}

// Run is one scenario under way.
type Run struct {
	started sync.WaitGroup
	stopped jitter.Int // 1 once the run has ended or been abandoned
	ended   chan End
}

// Goroutine is one goroutine of a run. A scenario's callback may use it from a goroutine of the
// solution's, so it never changes: that could be a race.
type Goroutine struct {
	run  *Run
	name string
}

// Start starts a scenario.
func Start(scenario func(*Goroutine)) *Run {
	r := &Run{ended: make(chan End, 1)}
	go func() {
		main := &Goroutine{run: r, name: "main"}
		main.call(scenario)
		main.Join()
		r.end(End{})
	}()
	return r
}

// Ended returns the channel on which the run's first end arrives.
func (r *Run) Ended() <-chan End { return r.ended }

// Abandon holds each goroutine for good at its next step, where it might otherwise loop for ever.
func (r *Run) Abandon() { r.stopped.Store(1) }

func (r *Run) end(end End) {
	r.Abandon()
	select {
	case r.ended <- end:
	default:
	}
}

// call runs body, and ends the run if that panics.
func (g *Goroutine) call(body func(*Goroutine)) {
	defer func() {
		if value := recover(); value != nil {
			g.run.end(End{Fault: fault.Panic, Message: fmt.Sprint("panic: ", value), Stack: string(debug.Stack())})
		}
	}()
	body(g)
	Progress.Add(1)
}

// Go starts another goroutine of the run.
func (g *Goroutine) Go(name string, body func(*Goroutine)) {
	g.run.started.Go(func() {
		child := &Goroutine{run: g.run, name: name}
		child.Step()
		child.call(body)
	})
}

// Name returns the name that the goroutine was started with.
func (g *Goroutine) Name() string { return g.name }

// Join waits for every goroutine started with Go.
func (g *Goroutine) Join() { g.run.started.Wait() }

// Step lets other goroutines run, and counts as progress. It never returns once the run has been abandoned.
func (g *Goroutine) Step() {
	jitter.Pause()
	if g.run.stopped.Load() != 0 {
		select {}
	}
	Progress.Add(1)
}

// Stop ends the run, and blocks for ever. A Goexit would run the solution's deferred calls in a state
// that it was not written for.
func (g *Goroutine) Stop(end End) {
	g.run.end(end)
	<-make(chan struct{}) // at select {} a linter would take all that follows a Settle for dead code
}
