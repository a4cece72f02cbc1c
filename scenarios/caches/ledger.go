package caches

import "turnstile/harness/scenario"

// Ledger is the history of one key. Its Gets are indexed in the order of their calls, and its loads
// in the order in which they ran.
//
// A load may run on any goroutine, so nothing shows which Get it belongs to. The promises are kept
// if there is any way to give each load an owner of its own that fits.
type Ledger struct {
	gets                    []get
	loads                   []load
	called, waiting         scenario.Counter // Gets in all, and under way
	started, running, ended scenario.Counter // loads
}

// get says when a Get returned.
type get struct {
	horizon scenario.Counter // the Gets that had been called by then; 0 until it returns
	loads   scenario.Counter // the loads that had ended
}

// load says when a load started, and who has shared in its error.
type load struct {
	horizon    scenario.Counter // the Gets that had been called when it started
	lastShared scenario.Counter // the latest Get that has returned its error
	written    bool             // plain, so that a missing hand-over is a race
}

// NewLedger returns an empty ledger with room for so many Gets and loads.
func NewLedger(gets, loads int) *Ledger {
	return &Ledger{gets: make([]get, gets), loads: make([]load, loads)}
}

// Call records that a Get is about to be called.
func (l *Ledger) Call() (index int) {
	l.waiting.Add(1)
	return l.called.Add(1) - 1
}

// Answer records that a Get has returned.
func (l *Ledger) Answer(index int) {
	l.gets[index].loads.Store(l.ended.Load())
	l.gets[index].horizon.Store(l.called.Load())
	l.waiting.Add(-1)
}

// Start records that a load has started.
func (l *Ledger) Start() (index int) {
	index = l.started.Load()
	l.loads[index].horizon.Store(l.called.Load())
	l.started.Add(1)
	return index
}

// End records that the latest load has ended.
func (l *Ledger) End() { l.ended.Add(1) }

// Share records that a Get has returned the error of a load.
func (l *Ledger) Share(load, get int) {
	if last := &l.loads[load].lastShared; last.Load() < get {
		last.Store(get)
	}
}

// mayOwn reports whether a Get was under way from before the start of a load until after its end,
// and overlapped every Get that has returned its error.
func (l *Ledger) mayOwn(get, load int) bool {
	if get >= l.loads[load].horizon.Load() {
		return false
	}
	horizon := l.gets[get].horizon.Load()
	return horizon == 0 || l.gets[get].loads.Load() > load && horizon > l.loads[load].lastShared.Load()
}

// Ownable reports whether each load can have a different Get as its owner. It grows a bipartite
// matching by augmenting paths.
func (l *Ledger) Ownable() bool {
	owned := make([]int, len(l.gets)) // by Get: 1 + its load, or 0
	var assign func(load int, asked []bool) bool
	assign = func(load int, asked []bool) bool {
		for get := l.loads[load].horizon.Load() - 1; get >= 0; get-- {
			if asked[get] || !l.mayOwn(get, load) {
				continue
			}
			asked[get] = true
			if owned[get] == 0 || assign(owned[get]-1, asked) {
				owned[get] = load + 1
				return true
			}
		}
		return false
	}
	for load := range l.started.Load() {
		if !assign(load, make([]bool, len(l.gets))) {
			return false
		}
	}
	return true
}
