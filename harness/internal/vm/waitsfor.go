package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// Go's locks and channels have no owners, so a state does not say who waits for whom. The machine
// finds out by experiment: A waits for B if letting B through its own wait would free A. That works
// alike for mutexes, semaphores and channels, and for whatever is built from them.

// Doomed lists the goroutines that can never be woken, because no goroutine that may yet run can reach
// the lock or channel that they are blocked on.
func (m *Machine) Doomed() (ids []int) {
	keys := m.awaitedKeys()
	var reached copier
	reached.begin(m, false)
	doomed := slices.Clone(m.goroutines)
	for count := -1; count != len(doomed); {
		count = len(doomed)
		reached.scan()
		doomed = slices.DeleteFunc(doomed, func(g *Goroutine) bool {
			mayRun := !m.blocked(g) || slices.ContainsFunc(keys[g], func(key Word) bool {
				_, known := reached.known(key)
				return known
			})
			if mayRun {
				m.reachFrom(g, &reached)
			}
			return mayRun
		})
	}
	for _, g := range doomed {
		ids = append(ids, g.ID)
	}
	return ids
}

func (m *Machine) reachFrom(g *Goroutine, reached *copier) {
	for _, f := range g.frames {
		for _, reg := range m.live(&f).Pointers {
			reached.reach(g.regs[f.base+reg])
		}
	}
}

// awaitedKeys returns the variables and channels that each goroutine waits on.
func (m *Machine) awaitedKeys() map[*Goroutine][]Word {
	keys := map[*Goroutine][]Word{}
	for _, w := range m.waits {
		keys[w.goroutine] = append(keys[w.goroutine], w.key)
	}
	for _, g := range m.goroutines {
		if g.at.Op == code.OpAcquire {
			keys[g] = []Word{g.top[g.at.A]}
		}
	}
	return keys
}

// Circle returns some of the given goroutines, each of which waits for the next and the last for
// the first, or nil. The caller must know that nobody else will ever wake them.
func (m *Machine) Circle(stuck []int) []int {
	keys := m.awaitedKeys()
	suspects := m.suspects(stuck, keys)
	frees := map[*Goroutine][]*Goroutine{}
	for _, g := range suspects {
		// Those who queue for one thing do not wait for each other.
		others := slices.DeleteFunc(slices.Clone(suspects), func(other *Goroutine) bool { return keys[other][0] == keys[g][0] })
		if len(others) == 0 {
			return nil
		}
		if freed, idle := m.letThrough([]*Goroutine{g}, others); !idle {
			frees[g] = freed
		}
	}
	var circle []int
	for _, g := range slices.Backward(findCycle(suspects, frees)) {
		circle = append(circle, g.ID)
	}
	return circle
}

// findCycle returns goroutines each of which frees the next, and the last the first, or nil.
func findCycle(among []*Goroutine, frees map[*Goroutine][]*Goroutine) []*Goroutine {
	var path []*Goroutine
	done := map[*Goroutine]bool{}
	var closes func(g *Goroutine) bool
	closes = func(g *Goroutine) bool {
		if i := slices.Index(path, g); i >= 0 {
			path = path[i:]
			return true
		}
		if done[g] {
			return false
		}
		done[g], path = true, append(path, g)
		if slices.ContainsFunc(frees[g], closes) {
			return true
		}
		path = path[:len(path)-1]
		return false
	}
	if !slices.ContainsFunc(among, closes) {
		return nil
	}
	return path
}

// suspects picks the goroutines that are tried for a circle. Of a crowd it takes a few from each queue.
func (m *Machine) suspects(stuck []int, keys map[*Goroutine][]Word) (suspects []*Goroutine) {
	const most, fromOneQueue = 128, 8
	taken := map[Word]int{}
	for _, id := range stuck {
		g := m.Goroutine(id)
		if g != nil && m.blocked(g) && len(keys[g]) > 0 && taken[keys[g][0]] < fromOneQueue && len(suspects) < most {
			taken[keys[g][0]]++
			suspects = append(suspects, g)
		}
	}
	return suspects
}

// WaitsFor reports whether a goroutine would be freed if all the others were let through their waits.
func (m *Machine) WaitsFor(id int, others []int) bool {
	g, keys := m.Goroutine(id), m.awaitedKeys()
	holders := slices.DeleteFunc(m.suspects(others, keys), func(other *Goroutine) bool { return slices.Contains(keys[g], keys[other][0]) })
	if len(holders) == 0 || !m.blocked(g) {
		return false
	}
	freed, _ := m.letThrough(holders, []*Goroutine{g})
	return len(freed) > 0
}

// letThrough pretends that the waits of some goroutines have ended, runs them a little way, and
// returns those of the watched that this frees. Idle says that they only went round to wait for more
// work in the same place, as a server does, which holds nothing while it waits.
func (m *Machine) letThrough(pushed, watched []*Goroutine) (freed []*Goroutine, idle bool) {
	const steps = 64
	m.tryOut(func(ahead *Machine) {
		ahead.Facts = m.throwawayFacts()
		ahead.Facts.PastRace = true // nothing orders a wake-up that never happened
		notice := func() {
			for _, g := range watched {
				now := ahead.Goroutine(g.position)
				if (now == nil || now.at != g.at || !ahead.blocked(now)) && !slices.Contains(freed, g) {
					freed = append(freed, g)
				}
			}
		}
		for _, g := range pushed {
			runner := ahead.Goroutine(g.position)
			if runner == nil || !ahead.blocked(runner) {
				continue
			}
			place := ahead.Label(Move{Goroutine: runner.ID})
			halt := ahead.endWait(runner)
			for i := 0; halt == nil; i++ {
				notice()
				runner = ahead.Goroutine(g.position)
				if runner == nil || !ahead.Runnable(runner) || i == steps || ahead.Work > lapWork {
					break
				}
				halt = ahead.Step(ahead.PickPatiently(runner, 0))
			}
			if halt != nil {
				// The pretence can itself cause a fault, as when a woken holder unlocks a mutex that was taken from it.
				for _, sleeper := range watched {
					now := ahead.Goroutine(sleeper.position)
					if sleeper.Asleep && (now == nil || !now.Asleep) && !slices.Contains(freed, sleeper) {
						freed = append(freed, sleeper)
					}
				}
				return
			}
			idle = runner != nil && g.awaitsWork() && ahead.blocked(runner) && ahead.Label(Move{Goroutine: runner.ID}) == place
		}
	})
	return freed, idle
}

// awaitsWork reports whether g waits to be given something, rather than for a lock or to send.
func (g *Goroutine) awaitsWork() bool {
	return g.Asleep && (g.at.Op != code.OpSelect || slices.ContainsFunc(g.at.Cases, func(c code.Case) bool { return !c.Send }))
}

// endWait lets a blocked goroutine go on as if it had got what it waits for.
func (m *Machine) endWait(g *Goroutine) *Halt {
	if g.at.Op == code.OpAcquire {
		m.mem[indexOf(g.top[g.at.A])] = 0
		return m.Step(Move{Goroutine: g.ID})
	}
	if g.at.Op == code.OpSelect {
		conclude(g.at, g.top, slices.IndexFunc(g.at.Cases, func(c code.Case) bool { return g.top[c.Chan] != 0 }), true)
	}
	m.leaveQueues(g)
	g.frame().PC++
	m.step = step{queue: m.queue[:0]}
	return m.runQueue(g, mergeOnly)
}
