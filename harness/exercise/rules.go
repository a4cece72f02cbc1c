package exercise

import (
	"fmt"
	"slices"
	"strings"
)

// The means of synchronisation that rules can name.
const (
	Semaphore      = "prim.Semaphore"
	Flag           = "prim.Flag"
	Parker         = "prim.Parker"
	Mutex          = "sync.Mutex"
	RWMutex        = "sync.RWMutex"
	WaitGroup      = "sync.WaitGroup"
	Cond           = "sync.Cond"
	Once           = "sync.Once" // with OnceFunc, OnceValue and OnceValues
	Map            = "sync.Map"
	Pool           = "sync.Pool"
	Channels       = "channels"
	DataChannels   = "data-channels" // those that carry anything but struct{}, bool, integers or such channels
	Atomics        = "atomics"
	LoadsAndStores = "loads-and-stores" // the Load and Store operations of sync/atomic
	Contexts       = "contexts"
	Timers         = "timers"     // timers, tickers and AfterFunc, but not time.Sleep
	Goroutines     = "goroutines" // a go statement synchronises nothing, so only Forbid rules it out
)

var vocabulary = []string{
	Semaphore, Flag, Parker, Mutex, RWMutex, WaitGroup, Cond, Once, Map, Pool,
	Channels, DataChannels, Atomics, LoadsAndStores, Contexts, Timers, Goroutines,
}

// partOf gives the wider means that includes a narrow one.
var partOf = map[string]string{DataChannels: Channels, LoadsAndStores: Atomics}

// Rules narrow the means of synchronisation. The zero value allows everything.
type Rules struct {
	Forbid []string `toml:"forbid"` // these are not allowed
	Only   []string `toml:"only"`   // if not empty, nothing but these is allowed
}

// Allows reports whether a solution may use the means.
func (r Rules) Allows(means string) bool {
	return !covers(r.Forbid, means) && (len(r.Only) == 0 || means == Goroutines || covers(r.Only, means))
}

// covers reports whether list names the means, or the wider one that it is part of.
func covers(list []string, means string) bool {
	wider, narrow := partOf[means]
	return slices.Contains(list, means) || narrow && slices.Contains(list, wider)
}

// Tighten returns the rules that allow only what both r and more allow. It fails if more names an
// unknown means, or if nothing would be left to synchronise with.
func (r Rules) Tighten(more Rules) (Rules, error) {
	if _, err := more.check(); err != nil {
		return Rules{}, err
	}
	both := Rules{Forbid: distinct(r.Forbid, more.Forbid)}
	wanted := distinct(r.Only, more.Only)
	for _, means := range wanted {
		if r.Allows(means) && more.Allows(means) {
			both.Only = append(both.Only, means)
		}
	}
	if len(wanted) > 0 && len(both.Only) == 0 {
		return Rules{}, fmt.Errorf("these rules leave nothing to synchronise with: the exercise's own are %q", r)
	}
	return both, nil
}

func distinct(a, b []string) []string {
	var all []string
	for _, means := range slices.Concat(a, b) {
		if !slices.Contains(all, means) {
			all = append(all, means)
		}
	}
	return all
}

// String states the rules in a few words: "only prim.Flag, loads-and-stores", or "" for none.
func (r Rules) String() string {
	var parts []string
	if len(r.Only) > 0 {
		parts = append(parts, "only "+strings.Join(r.Only, ", "))
	}
	if len(r.Forbid) > 0 {
		parts = append(parts, "no "+strings.Join(r.Forbid, ", "))
	}
	return strings.Join(parts, "; ")
}

// check returns the first word that cannot stand where it does, and why.
func (r Rules) check() (string, error) {
	for _, means := range slices.Concat(r.Forbid, r.Only) {
		if !slices.Contains(vocabulary, means) {
			return means, fmt.Errorf("unknown means of synchronisation %q: choose from %s", means, strings.Join(vocabulary, ", "))
		}
	}
	for _, means := range r.Only {
		switch {
		case means == DataChannels || means == Goroutines:
			return means, fmt.Errorf("%q can be forbidden, but is nothing to synchronise with", means)
		case covers(r.Forbid, means):
			return means, fmt.Errorf("%q is both allowed and forbidden", means)
		}
	}
	return "", nil
}
