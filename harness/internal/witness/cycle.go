package witness

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// StarvingLaps is how often a stretch must repeat, with the victim running and losing in each, to
// count as starvation although its counters grow. The exercises' common promises state this number.
const StarvingLaps = 50

// Unfair is the error of a cycle in which a move is offered for ever, and never made. Label is that move's.
type Unfair struct{ Label uint32 }

func (*Unfair) Error() string { return "the cycle is not fair" }

// offer is a move by what it does, and by who could make it.
type offer struct {
	goroutine int
	label     uint32
}

// lap is what happened in one turn of a cycle.
type lap struct {
	// At its start.
	state vm.Hash
	alive []int   // goroutines, in order of birth
	top   vm.Word // the top of the heap: whatever is made later has a higher address

	// offered has the moves that could be made at some moment. For one that fires a timer it gives the
	// address of the oldest arming, as vm.Machine.Arming does, and for any other 0.
	offered    map[offer]vm.Word
	made       map[offer]bool
	labels     []uint32     // of the moves that were made, in order
	progressed map[int]bool // by goroutine
	byChance   bool         // chance picked one of several moves
	trend      *trend       // only in the last laps of a cycle that drifts
}

// checkCycle accepts laps that come back to the same state, are fair, and fit the fault.
func (w Witness) checkCycle(m *vm.Machine) error {
	laps, err := w.run(m)
	if err != nil {
		return err
	}
	// The cycle is the laps from the first that began in the final state. Any before it only lead there.
	end := laps[len(laps)-1]
	first := slices.IndexFunc(laps, func(l *lap) bool { return l.state == end.state })
	laps = laps[first : len(laps)-1]
	if len(laps) < 2 || w.Drifts && first > 0 {
		return errors.New("the cycle does not close")
	}
	// Fairness is owed only to the goroutines that live through all the laps.
	var lasting []int
	for i, id := range end.alive {
		if laps[0].alive[i] == id {
			lasting = append(lasting, id)
		}
	}
	if err := checkFair(laps, lasting); err != nil {
		return err
	}
	if !w.fits(m, laps, lasting) {
		return fmt.Errorf("the cycle is no %s", w.Fault)
	}
	if w.Drifts {
		return w.checkDrift(m, laps, lasting)
	}
	return nil
}

// run goes round the laps, and returns what happened in each. An empty one follows, for the last state.
func (w Witness) run(m *vm.Machine) (laps []*lap, err error) {
	var counters *vm.Counters
	if w.Drifts {
		counters = vm.NewCounters(m.Image)
	}
	var current *lap
	m.Observer = func(event vm.Event) { current.trend.observe(m, event) } // with an Observer, objects keep their addresses
	for i, moves := range append(slices.Clip(w.Laps), nil) {
		current = beginLap(m, counters)
		if w.Drifts && i >= len(w.Laps)-TrendLaps {
			current.trend = newTrend(m)
		}
		laps = append(laps, current)
		for _, move := range moves {
			if !w.allows(m, move) || !current.take(m, move) {
				return nil, ErrDiverged
			}
		}
	}
	return laps, nil
}

// beginLap notes the state of m. With counters it notes only an outline, which is alike for states that
// differ in how far their counters have got.
func beginLap(m *vm.Machine, counters *vm.Counters) *lap {
	l := &lap{top: m.Top(), offered: map[offer]vm.Word{}, made: map[offer]bool{}, progressed: map[int]bool{}}
	if counters != nil {
		l.state = counters.Outline(m)
	} else {
		state, _ := m.Save()
		l.state = state.Hash()
	}
	for _, g := range m.Goroutines() {
		l.alive = append(l.alive, g.ID)
	}
	return l
}

// take makes a move, and notes which others were offered. It reports false if the move cannot be part of a
// cycle, because it halts or because the moves on offer were too many to list.
func (l *lap) take(m *vm.Machine, move vm.Move) bool {
	moves, complete := m.Moves(nil)
	for _, offered := range moves {
		key := offer{offered.Goroutine, m.Label(offered)}
		if oldest, known := l.offered[key]; !known || m.Arming(offered) < oldest {
			l.offered[key] = m.Arming(offered)
		}
	}
	label := m.Label(move)
	l.byChance = l.byChance || label&vm.ByChance != 0 && slices.ContainsFunc(moves, func(other vm.Move) bool {
		return other.Goroutine == move.Goroutine && other != move && m.Label(other)&vm.ByChance != 0
	})
	l.made[offer{move.Goroutine, label}] = true
	l.labels = append(l.labels, label)
	halt := m.Step(move)
	if m.Effects&vm.Progress != 0 {
		l.progressed[move.Goroutine] = true
	}
	return complete && halt == nil
}

// checkFair makes sure that every move that is offered for ever is made. A timer that was set going
// within the laps is replaced again and again before it fires, and so is not offered for ever.
func checkFair(laps []*lap, lasting []int) error {
	made := map[offer]bool{}
	for _, l := range laps {
		maps.Copy(made, l.made)
	}
	var owed []uint32
	for _, l := range laps[len(laps)/2:] { // where a timer that is still from before the laps has outlasted some
		for key, arming := range l.offered {
			if !made[key] && arming <= laps[0].top && slices.Contains(lasting, key.goroutine) {
				owed = append(owed, key.label)
			}
		}
	}
	if len(owed) > 0 {
		return &Unfair{slices.Min(owed)}
	}
	return nil
}

// fits reports whether a fair cycle is a fault of the kind that is claimed.
func (w Witness) fits(m *vm.Machine, laps []*lap, lasting []int) bool {
	stuck := slices.DeleteFunc(slices.Clone(lasting), func(id int) bool { return movesIn(laps, id) })
	switch w.Fault {
	case fault.Leak:
		return m.Finished()
	case fault.BusyWait:
		return m.Settler() != nil
	case fault.Deadlock:
		return m.Circle(stuck) != nil || slices.ContainsFunc(stuck, func(id int) bool { return m.Goroutine(id).Required })
	case fault.Livelock: // which costs more marks than starvation, so no call may return
		return !slices.ContainsFunc(laps, func(l *lap) bool { return len(l.progressed) > 0 })
	}
	return w.Fault == fault.Starvation
}

// movesIn reports whether a goroutine takes any step in the laps.
func movesIn(laps []*lap, goroutine int) bool {
	return slices.ContainsFunc(laps, func(l *lap) bool {
		return slices.ContainsFunc(slices.Collect(maps.Keys(l.made)), func(key offer) bool { return key.goroutine == goroutine })
	})
}

// checkDrift accepts laps that are alike but for counters, if a victim has lost often enough or if
// the counters can be seen never to end them.
func (w Witness) checkDrift(m *vm.Machine, laps []*lap, lasting []int) error {
	if slices.ContainsFunc(laps, func(l *lap) bool { return l.state != laps[0].state || !slices.Equal(l.labels, laps[0].labels) }) {
		return errors.New("the laps are not alike")
	}
	// A victim loses if, in every lap, it runs and makes no progress while another does.
	loses := func(id int) bool {
		return m.Goroutine(id).Required && !slices.ContainsFunc(laps, func(l *lap) bool {
			return len(l.progressed) == 0 || l.progressed[id] || !movesIn([]*lap{l}, id)
		})
	}
	if w.Fault == fault.Starvation && len(laps) >= StarvingLaps && slices.ContainsFunc(lasting, loses) {
		return nil
	}
	watched := laps[max(len(laps)-TrendLaps, 0):]
	if len(watched) < TrendLaps || !endless(watched[0].trend, watched[1].trend, watched[2].trend) {
		return errors.New("the counters may yet end the cycle")
	}
	if w.Program && watched[2].byChance && approaches(watched[1].trend, watched[2].trend) {
		return errors.New("chance may yet end the cycle")
	}
	return nil
}
