package vm

import (
	"math"
	"slices"

	"turnstile/harness/internal/code"
)

// The words of a machine.Alarm, which says how a virtual clock works.
const (
	alarmRung = iota
	alarmLeft
	alarmPeriod
	alarmBubble
	alarmWords
)

// never is the wait of a goroutine that no alarm will wake.
const never = math.MaxUint64

// passTime moves on each virtual clock whose goroutines are all blocked, up to the first alarm that
// one of them waits for. It ends every step, so a state is never one in which time is about to pass.
func (m *Machine) passTime() {
	if m.AlarmSite == nil {
		return
	}
	if m.Traits.Has(code.HasBubbles) {
		var last Word
		for _, g := range m.goroutines {
			if bubble := m.bubbleOf(g); bubble != 0 && bubble != last {
				m.passTimeIn(bubble)
				last = bubble
			}
		}
	}
	m.passTimeIn(0)
}

// passTimeIn is passTime for the clock of a bubble or, for 0, of the whole program.
func (m *Machine) passTimeIn(bubble Word) {
	wait, polling := Word(never), false
	for _, g := range m.goroutines {
		if bubble != 0 && m.bubbleOf(g) != bubble {
			continue
		}
		switch {
		case !m.holdsUpTime(g, bubble):
			wait = min(wait, m.untilWoken(g, bubble))
		case bubble == 0 && m.Traits.Has(code.Virtual) && m.mayPoll(g):
			polling = true
		default:
			return
		}
	}
	if wait == never || polling && !m.onlyPollers() {
		return
	}
	// Alarms are on no list, which would keep forgotten timers alive and so make every state new.
	for base := m.heapStart + 1; base <= Word(len(m.mem)); base += 1 + Word(m.sizeOf(base<<32)) {
		if p := base << 32; m.siteOf(p) == Word(m.AlarmSite.ID) && m.words(p, alarmWords)[alarmBubble] == bubble {
			countDown(m.words(p, alarmWords), wait)
		}
		m.collectAt-- // a heap that is walked often is worth collecting sooner
	}
	m.learnLooks() // whoever wakes now knows how far the others have got, and is not ordered after them
}

// AwaitsAlarm reports whether some goroutine waits for time to pass on the program's virtual clock.
func (m *Machine) AwaitsAlarm() bool {
	return m.Traits.Has(code.Virtual) && slices.ContainsFunc(m.goroutines, func(g *Goroutine) bool { return m.untilWoken(g, 0) != never })
}

// holdsUpTime reports whether g does not count as blocked, for the clock of a bubble or of the program.
func (m *Machine) holdsUpTime(g *Goroutine, bubble Word) bool {
	switch {
	case bubble != 0: // as in Go, a wait for a mutex is not durable
		return m.Runnable(g) || g.at.Op == code.OpAcquire
	case m.Traits.Has(code.Virtual):
		return m.Runnable(g)
	}
	// This clock has no alarms but AwaitIdle's, which would never ring if a ticker held it up.
	return m.Runnable(g) && (m.Prompt(g) || g.Yielding())
}

// untilWoken returns how much time must pass on a bubble's clock for a blocked goroutine to move.
func (m *Machine) untilWoken(g *Goroutine, bubble Word) Word {
	wait := Word(never)
	consider := func(p Word) {
		if alarm := m.words(p, alarmWords); p != 0 && alarm[alarmBubble] == bubble {
			wait = min(wait, alarm[alarmLeft])
		}
	}
	switch g.at.Op {
	case code.OpSleepTimed:
		if code.Waking(g.at.Imm) == code.WhenRung {
			consider(g.top[g.at.A])
		}
	case code.OpSelect:
		for _, arm := range g.at.Cases {
			if p := g.top[arm.Chan]; m.armed(p) {
				consider(m.channel(p)[chanAlarm])
			}
		}
	}
	return wait
}

func (m *Machine) rung(alarm Word) bool { return m.mem[indexOf(alarm)+alarmRung] != 0 }

// countDown lets time pass for an alarm. One with a period starts again when it rings.
func countDown(alarm []Word, passed Word) {
	switch left, period := alarm[alarmLeft], alarm[alarmPeriod]; {
	case left > passed:
		alarm[alarmLeft] -= passed
	case period > 0:
		alarm[alarmRung], alarm[alarmLeft] = 1, period-(passed-left)%period
	default:
		alarm[alarmRung], alarm[alarmLeft] = 1, 0
	}
}

// wakesByItself reports whether g, which is in an OpSleepTimed, may end its sleep now.
func (m *Machine) wakesByItself(g *Goroutine) bool {
	switch code.Waking(g.at.Imm) {
	case code.WhenRung:
		return m.rung(g.top[g.at.A])
	case code.WhenAlone:
		return len(m.goroutines) == 1
	}
	return true
}

// bubbleOf returns the bubble of package synctest that g belongs to, or 0.
func (m *Machine) bubbleOf(g *Goroutine) Word {
	if g.frames[0].Func != m.Launch {
		return 0
	}
	return g.regs[0]
}

// bubbleSize counts the goroutines of a bubble, but for those that only stand for a time.AfterFunc.
func (m *Machine) bubbleSize(caller *Goroutine, bubble Word) (n int) {
	for _, g := range m.goroutines {
		if m.bubbleOf(g) == bubble && (g == caller || !g.Asleep || g.at.Op != code.OpSleepTimed) {
			n++
		}
	}
	return n
}
