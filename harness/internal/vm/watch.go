package vm

import "turnstile/harness/internal/load"

// A scenario may ask whether a call has had to wait (see machine.Watch). A sleeper plainly has. A
// spinner has if it has been round its waiting loop, but a state does not say where a goroutine has
// been. So the machine looks ahead instead: if the goroutine's own steps lead back to the present
// state, there is a schedule in which it has just made that lap, and which is otherwise the same.

// longestLap is the most steps that a waiting loop is followed for.
const longestLap = 256

// watching is what a machine needs to tell that a watched call waits. It is no part of a state.
type watching struct {
	looked bool   // for the function
	watch  uint32 // the ID of machine.Watch, or 0 if the program never calls it
	ahead  *Machine
}

// noteWaiting tells a goroutine's Watch, if it has one, that it has begun to wait.
func (m *Machine) noteWaiting(id int) {
	if !m.watching.looked {
		m.watching.looked, m.watching.watch = true, m.findWatch()
	}
	if m.watching.watch == 0 {
		return
	}
	g := m.Goroutine(id)
	flag := m.watchOf(g)
	if flag == 0 || m.mem[indexOf(flag)] != 0 {
		return
	}
	// A recorded run goes through a sleep by another path, so a lap is never measured from there.
	if g.Asleep || !m.Runnable(g) || !g.Yielding() && m.spins(g) {
		m.mem[indexOf(flag)] = 1
	}
}

func (m *Machine) findWatch() uint32 {
	for _, fn := range m.Funcs[1:] {
		if fn.Role == load.Model && fn.Source != nil && fn.Source.Name() == "Watch" && fn.Source.Pkg != nil && fn.Source.Pkg.Pkg.Name() == "machine" {
			return fn.ID
		}
	}
	return 0
}

// watchOf returns the flag of the watched call that g is in, or 0.
func (m *Machine) watchOf(g *Goroutine) Word {
	const outermost = 32 // the frames that are searched, since a solution may recurse very deep
	if g == nil {
		return 0
	}
	for _, f := range g.frames[:min(len(g.frames), outermost)] {
		if f.Func.ID == m.watching.watch {
			return g.regs[f.base]
		}
	}
	return 0
}

// spins reports whether g, running alone, would bring the machine back to its present state.
func (m *Machine) spins(g *Goroutine) bool {
	ahead, id := m.lookAhead(g)
	defer func() { m.Work += ahead.Work }()
	start, _ := ahead.Save()
	// Brent's algorithm notices a loop that lies further on, and that g has yet to reach.
	first, firstAt := start.Hash(), g.at
	mark, markAt := first, firstAt
	for steps := 1; steps <= longestLap; steps++ {
		halt := ahead.Step(ahead.Pick(ahead.Goroutine(id), 0))
		m.Effects |= ahead.Effects & Learned
		runner := ahead.Goroutine(id)
		if halt != nil || ahead.Effects&Progress != 0 || m.watchOf(runner) == 0 || !ahead.Runnable(runner) || ahead.Work > longestLap*fuelPerYield {
			return false
		}
		moveMark := steps&(steps-1) == 0
		if runner.at != firstAt && runner.at != markAt && !moveMark {
			continue
		}
		state, _ := ahead.Save()
		switch hash := state.Hash(); {
		case hash == first || hash == mark:
			return hash == first
		case moveMark:
			mark, markAt = hash, runner.at
		}
	}
	return false
}

// lookAhead returns a second machine in the present state, and the ID that g has there.
func (m *Machine) lookAhead(g *Goroutine) (*Machine, int) {
	ahead := m.watching.ahead
	if ahead == nil {
		ahead = m.Fork()
		ahead.Recording, ahead.Print, ahead.Observer = false, nil, nil
		ahead.watching.looked = true // it watches nothing itself
		m.watching.ahead = ahead
	}
	ahead.Facts, ahead.texts, ahead.Work = m.Facts, m.texts.extend(), 0
	state, _ := m.Save()
	ahead.Load(state)
	return ahead, g.position
}
