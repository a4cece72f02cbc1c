package caches

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	faithful   = scenario.Promise{Clause: "Get returns what a load of its key returned", Fault: fault.Safety}
	single     = scenario.Promise{Clause: "loads of a key never overlap, and none follows a success", Fault: fault.Safety}
	ownLoad    = scenario.Promise{Clause: "a Get runs at most one load, during its call", Fault: fault.Safety}
	forgetful  = scenario.Promise{Clause: "an error is not remembered", Fault: fault.Safety}
	sideBySide = scenario.Promise{Clause: "a Get waits only for a load of its own key", Fault: fault.NeedlessWait}
)

// Source says how the loads behave.
type Source struct {
	Keys     int  // they count from 1
	Failures int  // the first so many loads of each key fail
	Nested   bool // each load but that of the last key calls Get for the next key
}

// cache is the referee of a cache.
type cache struct {
	client   *drive.Client
	solution Cache[int, int]
	source   Source
	ledgers  []*Ledger      // by key, less 1
	held     *scenario.Gate // if not nil, it holds the loads of the keys up to lastHeld
	lastHeld int
}

// failure is the error of one load.
type failure struct{ key, load int }

func (f failure) Error() string { return scenario.Sprintf("load %d of key %d failed", f.load+1, f.key) }

// scrap is the value that the load returns beside its error. It must not be taken for a result.
func (f failure) scrap() int { return -1 - f.load }

func valueOf(key int) int { return 10 * key }

// newCache makes a referee for at most the given number of calls for each key.
func (f Family) newCache(t *scenario.T, c *drive.Client, source Source, gets int) *cache {
	r := &cache{client: c, source: source, ledgers: make([]*Ledger, source.Keys)}
	for i := range r.ledgers {
		r.ledgers[i] = NewLedger(gets, source.Failures+1)
	}
	r.solution = f(func(key int) (int, error) { return r.load(t, key) })
	c.OnSettle(r.settled)
	return r
}

// get calls Get, and judges what it returns. The caller has made the Step before it.
func (r *cache) get(t *scenario.T, key int) {
	l := r.ledgers[key-1]
	known := r.known(l)
	index := l.Call()
	value, err := r.solution.Get(key)
	l.Answer(index)
	if err != nil {
		r.judgeError(t, key, index, value, err, known)
		return
	}
	t.Note("gets %d", value)
	switch {
	case !r.known(l) || !l.loads[r.source.Failures].written:
		t.Breaks(faithful, "Get(%d) returned %d and no error, although no load of that key had succeeded.", key, value)
	case value != valueOf(key):
		t.Breaks(faithful, "Get(%d) returned %d, but the load had returned %d.", key, value, valueOf(key))
	}
}

// judgeError judges the Get with the given index, which has returned an error. known says whether a
// load of the key had succeeded before it was called.
func (r *cache) judgeError(t *scenario.T, key, index, value int, err error, known bool) {
	l := r.ledgers[key-1]
	cause, ours := err.(failure) //nolint:errorlint // Get must return the very error
	if !ours || cause.key != key || !l.loads[cause.load].written {
		t.Breaks(faithful, "Get(%d) returned an error that no load of that key had returned.", key)
	}
	t.Note("gets the error of load %d", cause.load+1)
	if value != 0 && value != cause.scrap() { // dropping a value that comes with an error is usual in Go
		t.Breaks(faithful, "Get(%d) returned %d with the error of load %d, which had returned %d.", key, value, cause.load+1, cause.scrap())
	}
	if known {
		t.Breaks(forgetful, "Get(%d) returned an error, although a load had succeeded before it was called.", key)
	}
	if !l.Ownable() {
		t.Breaks(ownLoad, "Get(%d) returned and left a load running, which no other Get can have started.", key)
	}
	l.Share(cause.load, index)
	if !l.Ownable() {
		t.Breaks(forgetful, "Get(%d) returned the error of load %d, although the Get that ran that load had returned before this one was called.", key, cause.load+1)
	}
}

// known reports whether a load of the key has succeeded.
func (r *cache) known(l *Ledger) bool { return l.ended.Load() > r.source.Failures }

// load is the function that the solution is given to load a key with.
func (r *cache) load(t *scenario.T, key int) (int, error) {
	t.Note("starts to load key %d", key)
	if key < 1 || key > len(r.ledgers) {
		t.Breaks(ownLoad, "Key %d was loaded, which nobody had asked for.", key)
	}
	l := r.ledgers[key-1]
	switch {
	case l.running.Add(1) > 1:
		t.Breaks(single, "A load of key %d started while another was running.", key)
	case r.known(l):
		t.Breaks(single, "A load of key %d started, although one had succeeded.", key)
	}
	index := l.Start()
	if !l.Ownable() {
		t.Breaks(ownLoad, "Load %d of key %d started, although every Get under way had run one already.", index+1, key)
	}
	if r.source.Nested && key < len(r.ledgers) {
		r.client.Step(t, "calls Get(%d) from the load of key %d", key+1, key)
		r.get(t, key+1)
	}
	if key <= r.lastHeld {
		r.held.Wait()
	}
	var value int
	var err error
	if index < r.source.Failures {
		r.client.Step(t, "fails to load key %d", key)
		cause := failure{key, index}
		value, err = cause.scrap(), cause
	} else {
		r.client.Step(t, "has loaded key %d", key)
		value = valueOf(key)
	}
	l.loads[index].written = true
	l.End()
	l.running.Add(-1)
	return value, err
}

func (r *cache) settled(t *scenario.T) {
	for i, l := range r.ledgers {
		if l.waiting.Load() > 0 && l.running.Load() == 0 {
			t.Breaks(sideBySide, "Get(%d) was left waiting, although no load of that key was running.", i+1)
		}
	}
}
