package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// wait is a place in the queue of a key. A goroutine in a select has one for each case.
type wait struct {
	key       Word
	goroutine *Goroutine
	arm       int
	rank      int // its place in the queue, while a state is being saved
}

// unordered reports whether the queue is only ever woken as a whole, so that places in it mean nothing.
func (w *wait) unordered() bool {
	return w.goroutine.at.Op == code.OpSleep && w.goroutine.at.Imm == code.InAnyOrder
}

func (m *Machine) firstWait(key Word) int {
	for i := range m.waits {
		if m.waits[i].key == key {
			return i
		}
	}
	return -1
}

// sleep runs a model's Sleep or SleepTimed, and reports whether g goes on.
func (m *Machine) sleep(g *Goroutine, in *code.Instr, r []Word) bool {
	if !g.Asleep {
		g.Asleep = true
		m.waits = append(m.waits, wait{key: r[in.A], goroutine: g})
		if in.Op == code.OpSleepTimed {
			m.Effects |= Armed
		}
		return false
	}
	// Only a timed sleeper is ever chosen.
	m.synchronise(g)
	m.history.acquire(g, commonKey)
	m.history.acquire(g, r[in.A])
	m.leaveQueues(g)
	m.Effects |= Timed
	r[in.Dst] = 0
	return true
}

// wake runs a model's Wake.
func (m *Machine) wake(waker *Goroutine, key Word) bool {
	i := m.firstWait(key)
	if i < 0 {
		return false
	}
	g := m.waits[i].goroutine
	order(waker, g)
	if g.at.Op == code.OpSleepTimed {
		g.top[g.at.Dst] = 1
	}
	m.rouse(waker, g, key)
	return true
}

// abandonQueue runs a model's Abandon.
func (m *Machine) abandonQueue(key Word) {
	m.waits = slices.DeleteFunc(m.waits, func(w wait) bool { return w.key == key })
}

// rouse lets a sleeper run on, later in this step, from after the instruction that it slept at.
func (m *Machine) rouse(waker, g *Goroutine, key Word) {
	m.leaveQueues(g)
	m.tell(Event{Kind: Woke, Goroutine: waker, Other: g, Address: key})
	g.frame().PC++
	m.queue = append(m.queue, g)
}

func (m *Machine) leaveQueues(g *Goroutine) {
	if g.Asleep {
		g.Asleep, g.touched = false, true
		m.waits = slices.DeleteFunc(m.waits, func(w wait) bool { return w.goroutine == g })
	}
}

// census counts the goroutines that real Go would have. One in a timed sleep stands for a timer.
func (m *Machine) census() (n int) {
	for _, g := range m.goroutines {
		if !g.Asleep || g.at.Op != code.OpSleepTimed {
			n++
		}
	}
	return n
}
