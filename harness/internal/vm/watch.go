package vm

import (
	"math"
	"slices"

	"turnstile/harness/internal/load"
)

// A scenario may ask whether a call has had to wait (see machine.Watch). A sleeper plainly has. A
// spinner has if it has been round its waiting loop, but a state does not say where a goroutine has
// been. So the machine looks ahead instead: if the goroutine's own steps lead back to the present
// state, there is a schedule in which it has just made that lap, and which is otherwise the same.

// How far a waiting loop is followed.
const (
	longestLap = 256 // steps
	lapWork    = 1 << 16
)

// noWatch stands for the ID of machine.Watch in a program that never calls it.
const noWatch = math.MaxUint32

// noteWaiting tells a goroutine's Watch, if it has one, that it has begun to wait.
func (m *Machine) noteWaiting(id int) {
	if m.watchFunc == 0 {
		m.watchFunc = m.findWatch()
	}
	if m.watchFunc == noWatch {
		return
	}
	g := m.Goroutine(id)
	flag := watchOf(g, m.watchFunc)
	if flag == 0 || m.mem[indexOf(flag)] != 0 {
		return
	}
	// A recorded run goes through a sleep by another path, so a lap is never measured from there.
	if g.Asleep || !m.Runnable(g) || !g.Yielding() && m.comesRound(g) {
		m.mem[indexOf(flag)] = 1
	}
}

func (m *Machine) findWatch() uint32 {
	for _, fn := range m.Funcs[1:] {
		if source := fn.Source; fn.Role == load.Model && source != nil && source.Pkg != nil &&
			source.Name() == "Watch" && source.Pkg.Pkg.Name() == "machine" {
			return fn.ID
		}
	}
	return noWatch
}

// watchOf returns the flag of the watched call that g is in, or 0.
func watchOf(g *Goroutine, watchFunc uint32) Word {
	const outermost = 32 // the frames that are searched, since a solution may recurse very deep
	if g == nil {
		return 0
	}
	for _, f := range g.frames[:min(len(g.frames), outermost)] {
		if f.Func.ID == watchFunc {
			return g.regs[f.base]
		}
	}
	return 0
}

// comesRound reports whether g, running alone, would bring the machine back to its present state.
func (m *Machine) comesRound(g *Goroutine) (round bool) {
	m.tryOut(func(ahead *Machine) {
		start, _ := ahead.Save()
		first, firstAt := start.Hash(), g.at
		// Brent's algorithm notices a loop that lies further on, and that g has yet to reach.
		mark, markAt := first, firstAt
		for steps := 1; steps <= longestLap && ahead.Work < lapWork; steps++ {
			halt := ahead.Step(ahead.Pick(ahead.Goroutine(g.position), 0))
			m.Effects |= ahead.Effects & Learned
			runner := ahead.Goroutine(g.position)
			if halt != nil || ahead.Effects&Progress != 0 || watchOf(runner, m.watchFunc) == 0 || !ahead.Runnable(runner) {
				return
			}
			moveMark := steps&(steps-1) == 0
			if runner.at != firstAt && runner.at != markAt && !moveMark {
				continue
			}
			state, _ := ahead.Save()
			hash := state.Hash()
			if hash == first || hash == mark {
				round = hash == first
				return
			}
			if moveMark {
				mark, markAt = hash, runner.at
			}
		}
	})
	return round
}

// OnlySpinning reports whether every runnable goroutine is in a loop that changes no memory and has
// no choice to make. No order of their steps can then lead anywhere. False means only "not certain".
func (m *Machine) OnlySpinning() (only bool) {
	m.tryOut(func(ahead *Machine) {
		ahead.Facts = m.throwawayFacts() // the answer changes no step, so it must teach nothing
		only = !slices.ContainsFunc(ahead.loaded.restored, func(g *Goroutine) bool {
			return ahead.Runnable(g) && !ahead.spinsIdly(g)
		})
	})
	return only
}

// spinsIdly runs g, which has not moved since a Load, and reports whether it comes back to where it
// was with memory as it is all the while.
func (m *Machine) spinsIdly(g *Goroutine) bool {
	memory := m.loaded.memory
	for range longestLap {
		if g.Asleep || !m.Runnable(g) || m.Pick(g, 0) != m.Pick(g, 1) {
			return false
		}
		halt := m.Step(m.Pick(g, 0))
		m.Work += len(memory) / (4 * wordsPerTick)
		if halt != nil || m.Effects&^Timed != 0 || len(m.queue) > 0 || len(g.frames) == 0 || asString(m.mem[m.romEnd:]) != asString(memory) {
			return false
		}
		if now := m.snapshot(g); slices.Equal(now.scalars, g.saved.scalars) && slices.Equal(now.pointers, g.saved.pointers) {
			return true
		}
	}
	return false
}
