package explore

import (
	"math"
	"math/rand/v2"
	"slices"

	"turnstile/harness/internal/vm"
)

// scheduler picks the goroutine that moves next. Idle counts the steps since the last progress.
type scheduler func(runnable []*vm.Goroutine, step, idle int) *vm.Goroutine

// adversary makes a scheduler for a run that is expected to take about length steps.
type adversary func(random *rand.Rand, length int) scheduler

// uniform gives every runnable goroutine the same chance.
func uniform(random *rand.Rand, _ int) scheduler {
	return func(runnable []*vm.Goroutine, _, _ int) *vm.Goroutine { return runnable[random.IntN(len(runnable))] }
}

// quantum returns after how many steps without progress a favoured goroutine is taken to be spinning.
func quantum(random *rand.Rand) int { return 8 << random.IntN(4) }

// pct is the scheduler of Burckhardt, Kothari, Musuvathi and Nagarakatte. It runs goroutines by
// random priority, and at a few random steps sends the running one to the back.
func pct(random *rand.Rand, length int) scheduler {
	changes := make([]int, random.IntN(4))
	for i := range changes {
		changes[i] = random.IntN(length)
	}
	var priorities []int
	lowest, last, streak, patience := 0, -1, 0, quantum(random)
	return func(runnable []*vm.Goroutine, step, idle int) *vm.Goroutine {
		for len(priorities) <= runnable[len(runnable)-1].ID {
			priorities = append(priorities, random.Int())
		}
		// The priorities are halved so that their difference cannot overflow.
		g := slices.MaxFunc(runnable, func(a, b *vm.Goroutine) int { return priorities[a.ID]/2 - priorities[b.ID]/2 })
		streak++
		if g.ID != last || idle == 0 {
			last, streak = g.ID, 0
		}
		if streak > patience || slices.Contains(changes, step) {
			lowest -= 2
			priorities[g.ID] = lowest
		}
		return g
	}
}

// starveOne stops a goroutine in the midst of what it is doing, for as long as others get anywhere.
func starveOne(random *rand.Rand, length int) scheduler {
	from, victim, patience := random.IntN(length), -1, quantum(random)
	return func(runnable []*vm.Goroutine, step, idle int) *vm.Goroutine {
		i := random.IntN(len(runnable))
		switch spinning := idle > 0 && idle%(patience*len(runnable)) == 0; {
		case step == from:
			victim = runnable[i].ID
		case spinning:
			i = max(0, slices.IndexFunc(runnable, func(g *vm.Goroutine) bool { return g.ID == victim }))
		case runnable[i].ID == victim && len(runnable) > 1:
			i = (i + 1 + random.IntN(len(runnable)-1)) % len(runnable)
		}
		return runnable[i]
	}
}

// lapping lets one goroutine run whenever it can, so that it gets a round ahead of the rest.
func lapping(random *rand.Rand, _ int) scheduler {
	runner, streak, patience := -1, 0, quantum(random)
	return func(runnable []*vm.Goroutine, _, idle int) *vm.Goroutine {
		other := runnable[random.IntN(len(runnable))]
		if runner < 0 && len(runnable) > 1 {
			runner = other.ID
		}
		streak++
		if idle == 0 {
			streak = 0
		}
		if i := slices.IndexFunc(runnable, func(g *vm.Goroutine) bool { return g.ID == runner }); i >= 0 && streak <= patience {
			return runnable[i]
		}
		if streak > 4*patience {
			streak = 0
		}
		return other
	}
}

// barge favours whoever has made progress last, so the longest waiter loses every race. Go serves
// those who sleep at a mutex in order, and so does barge: a fair solution survives it.
type barge struct {
	recent []int // goroutines, by their latest progress
	queued []int // those that had to wait for a mutex when all settled, the first to do so first
}

// settle notes who waits for a mutex when a Settle is passed.
func (b *barge) settle(m *vm.Machine) {
	for _, g := range m.Goroutines() {
		if !m.Runnable(g) && !g.Asleep && !g.Settling() && !slices.Contains(b.queued, g.ID) {
			b.queued = append(b.queued, g.ID)
		}
	}
}

func (b *barge) moved(id int, effects vm.Effects) {
	mover := func(other int) bool { return other == id }
	b.queued = slices.DeleteFunc(b.queued, mover)
	if effects&vm.Progress != 0 {
		b.recent = append(slices.DeleteFunc(b.recent, mover), id)
	}
}

func (b *barge) pick(runnable []*vm.Goroutine, _, _ int) *vm.Goroutine {
	rank := func(g *vm.Goroutine) int {
		if place := slices.Index(b.queued, g.ID); place >= 0 {
			return math.MaxInt32 - place
		}
		return slices.Index(b.recent, g.ID)
	}
	return slices.MaxFunc(runnable, func(x, y *vm.Goroutine) int { return rank(x) - rank(y) })
}
