// Package scenario is what the tests of an exercise are written with.
//
// A scenario is an ordinary Go function that drives a solution and states its promises. The
// checker interprets it under every schedule; the native runner compiles the same source and runs
// it on real goroutines.
//
// # Every scenario ends
//
// Under a correct solution and a fair scheduler, the scenario and every goroutine that it starts
// must return. The checker draws the remaining faults from that rule:
//
//   - they are all asleep: a deadlock;
//   - they run for ever and nobody reaches a [T.Step]: a livelock;
//   - they run for ever and some do reach a Step: starvation of those who do not. To test for it,
//     let rivals loop until a victim has been served once;
//   - something keeps running while the scenario is in [T.Settle]: busy waiting;
//   - they have returned, but a goroutine of the solution cannot: a leak.
//
// # Bookkeeping takes no time
//
// Keep shared bookkeeping in [Counter] values, which neither race nor hide the solution's races.
// The checker does bookkeeping at the very instant at which the preceding call returns, and lets
// time pass only inside the solution and at a Step. So record what has happened right after the
// call, and put a Step before recording what is about to happen:
//
//	lock.Lock()
//	if inside.Add(1) > 1 {
//		t.Failf("%s got in while another goroutine held the lock.", t.Name())
//	}
//	t.Step("leaves")
//	inside.Add(-1)
//	lock.Unlock()
//
// A plain variable is checked for data races like any of the solution's, which is how to test that
// a hand-over makes earlier writes visible.
//
// # Keeping proofs small
//
// Goroutines that run the same code on the same values are interchangeable, and the checker visits
// only one of their permutations. A goroutine's name does not set it apart, but an index that it
// goes on using does, and so does any history that counters keep.
package scenario

// Check is one scenario at one size.
type Check struct {
	Promise string // what is checked, as a clause: "nobody leaves a round early"
	Size    string // "3 goroutines, 2 rounds"
	Search  Search
	// Basic marks the small checks that show that a solution both guards and lets go.
	// By default, a solution with a grave fault in one of them earns nothing.
	Basic bool
	Run   func(t *T)
}

// Search says how the checker picks the schedules of a check.
type Search int

const (
	// Prove covers every schedule. If the budget runs out first, it goes on as Sample does.
	Prove Search = iota
	// Sample tries some dozens of adversarial schedules, for sizes too large to exhaust.
	Sample
	// Soak tries a few schedules, for hundreds of rounds or goroutines and thousands of items.
	Soak
	// Even tries a few schedules in which every choice is left to chance. It is for counting
	// overtakes, since an adversary could make a goroutine lose a fair mutex any number of times.
	Even
)
