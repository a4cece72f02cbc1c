package record

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"turnstile/harness/fault"
)

// findVictims picks the goroutines whose waiting is the fault. Others may wait rightly, so if the scenario
// names any, those are the ones.
func (e *ending) findVictims() {
	const most = 8 // victims that hints look at
	spinning := e.lanesWhere(func(l *lane) bool {
		return InStudentsCode(l.Goroutine) && l.wait == nil && l != e.culprit && e.fault == fault.NeedlessWait
	})
	e.victims = slices.Concat(e.stuck, spinning)
	if waiting := slices.DeleteFunc(e.namedLanes(), func(l *lane) bool { return !slices.Contains(e.victims, l) }); len(waiting) > 0 {
		e.victims = waiting
	}
	// Whoever waits for a WaitGroup mostly waits for another victim.
	if others := slices.DeleteFunc(slices.Clone(e.victims), (*lane).joins); len(others) > 0 {
		e.victims = others
	}
	e.victims = e.victims[:min(len(e.victims), most)]
}

// findSuspect returns the goroutine whose call has gone wrong. That is the culprit, unless the culprit
// is a goroutine of the scenario's that has only noticed the fault.
func (e *ending) findSuspect() *lane {
	if e.culprit == nil || e.fault == fault.Panic || e.fault == fault.Race || e.culprit.inCall() || e.culprit.returned {
		return e.culprit
	}
	for _, l := range e.namedLanes() {
		if l.calls > 0 && (l.wait == nil || e.fault == fault.Starvation) {
			return l
		}
	}
	if i := e.actions.latest(func(a action) bool { return a.is(tests, sends, takes) }); i >= 0 && e.fault == fault.Safety {
		return e.actions[i].by // who last got past anything
	}
	return e.culprit
}

// namedLanes returns the goroutines that the scenario's sentence names, in its order.
func (e *ending) namedLanes() []*lane {
	if e.halt == nil {
		return nil
	}
	message := " " + e.halt.Message + " "
	// place returns where the sentence has l's name as a whole word, or -1.
	place := func(l *lane) int {
		for i := 0; l.Name != "" && !l.isTest(); i++ {
			found := strings.Index(message[i:], " "+l.Name)
			if found < 0 {
				break
			}
			i += found
			if after, _ := utf8.DecodeRuneInString(message[i+1+len(l.Name):]); isSeparator(after) {
				return i
			}
		}
		return -1
	}
	named := slices.DeleteFunc(slices.Clone(e.lanes), func(l *lane) bool { return place(l) < 0 })
	slices.Reverse(named) // of those with one name, the latest is meant
	slices.SortStableFunc(named, func(a, b *lane) int { return place(a) - place(b) })
	return named
}

func isSeparator(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
