package drive

import "turnstile/harness/scenario"

// Actor is a goroutine that acts on cue, so that the scenario can dictate the order of calls. A cue
// does not wait for its call: let the scenario settle, and then ask whether the actor is Busy.
type Actor struct {
	Name    string
	cues    chan func(t *scenario.T)
	pending scenario.Counter
}

// NewActor starts an actor, which runs until it is dismissed, and lets the scenario settle.
func NewActor(t *scenario.T, name string) *Actor {
	a := &Actor{Name: name, cues: make(chan func(t *scenario.T), 1)}
	t.Go(name, func(t *scenario.T) {
		for call := range a.cues {
			call(t)
			a.pending.Add(-1)
		}
	})
	t.Settle()
	return a
}

// Cue tells the actor to make a call, after the one that it may be busy with.
func (a *Actor) Cue(call func(t *scenario.T)) {
	a.pending.Add(1)
	a.cues <- call
}

// Busy reports whether a call has yet to return.
func (a *Actor) Busy() bool { return a.pending.Load() > 0 }

// Dismiss lets the actor end when it has made its calls.
func (a *Actor) Dismiss() { close(a.cues) }

// Dismiss ends the actors, one at a time, and waits for all the scenario's goroutines.
func Dismiss(t *scenario.T, actors ...*Actor) {
	for _, a := range actors {
		a.Dismiss()
		t.Settle()
	}
	t.Join()
}
