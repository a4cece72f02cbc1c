package trace

import (
	"fmt"
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/plain"
)

// maxWaits is how many crowds, and how many links of a cycle, are spelled out.
const maxWaits = 6

// Telling returns the sentences that stand below the table and say how the run ends: what repeats, who
// waits where, which accesses race, and the notes. It is nil if there is no trace.
func (f Failure) Telling() []string {
	t := f.Trace
	if t == nil {
		return nil
	}
	if t.Missing != "" {
		return []string{plain.Line(t.Missing, MaxSentence)}
	}
	var sentences []string
	if t.Repeats > 0 && !t.OutOfSteps {
		sentences = append(sentences, t.tellRepetition())
	}
	sentences = append(sentences, t.tellWaits(f.Fault == fault.Leak)...)
	if f.Fault == fault.Deadlock {
		sentences = append(sentences, t.tellCycle()...)
	}
	if f.Fault == fault.Race {
		sentences = append(sentences, t.tellRace(f.Logic)...)
	}
	if f.Fault == fault.BusyWait && f.Logic != "" {
		sentences = append(sentences, fmt.Sprintf("The logic is wrong too: even if polling is allowed, the check fails (%s).", plain.Line(string(f.Logic), MaxName)))
	}
	for _, note := range t.Notes {
		sentences = append(sentences, plain.Line(note, MaxSentence))
	}
	return sentences
}

// loopStart returns the index of the first event that repeats.
func (t *Trace) loopStart() int {
	return len(t.Events) - min(max(t.Repeats, 0), len(t.Events))
}

func (t *Trace) tellRepetition() string {
	first, last := steps(t.Events[:t.loopStart()])+1, steps(t.Events)
	sentence := fmt.Sprintf("Steps %d to %d repeat for ever", first, last)
	switch last - first {
	case 0:
		sentence = fmt.Sprintf("Step %d repeats for ever", last)
	case 1:
		sentence = fmt.Sprintf("Steps %d and %d repeat for ever", first, last)
	}
	if len(t.LeftOut) == 0 {
		return sentence + "."
	}
	return fmt.Sprintf("%s, and %s never %s through.", sentence, t.Names(t.LeftOut), agree(len(t.LeftOut), "gets", "get"))
}

// Crowd is the goroutines from one go statement that wait at one place for one thing. Its Wait is that of
// the first of them, with the Unlisted of them all.
type Crowd struct {
	Wait
	Members []int
}

// Crowds groups the waits, so that a thousand like goroutines need one sentence.
func (t *Trace) Crowds() []Crowd {
	var crowds []Crowd
	for _, w := range t.Waits {
		i := slices.IndexFunc(crowds, func(c Crowd) bool {
			return c.At == w.At && c.Caller == w.Caller && c.Why == w.Why && t.goroutine(c.Goroutine).Started == t.goroutine(w.Goroutine).Started
		})
		if i < 0 {
			i = len(crowds)
			crowds = append(crowds, Crowd{Wait: w})
		} else {
			crowds[i].Unlisted += w.Unlisted
		}
		crowds[i].Members = append(crowds[i].Members, w.Goroutine)
	}
	return crowds
}

// tellWaits returns a sentence for each crowd. With withOrigin it also says where they were started, which
// is what a reader needs to find a leak.
func (t *Trace) tellWaits(withOrigin bool) []string {
	var sentences []string
	crowds := t.Crowds()
	for i, c := range crowds {
		if i == maxWaits {
			rest := 0
			for _, c := range crowds[i:] {
				rest += len(c.Members) + c.Unlisted
			}
			return append(sentences, fmt.Sprintf("Still more are waiting: %d.", rest))
		}
		sentence := t.namesAnd(c.Members, c.Unlisted)
		if started := t.goroutine(c.Goroutine).Started; withOrigin && started.Line != 0 {
			sentence += ", started" + t.at(started) + ","
		}
		sentence += agree(len(c.Members)+c.Unlisted, " is", " are")
		if c.At.Line != 0 {
			sentence += t.at(c.At) + fromCaller(c.Caller) + ","
		}
		sentence += " " + plain.Line(c.Why, MaxLine)
		switch {
		case slices.Equal(c.HeldBy, c.Members) && len(c.Members) == 1:
			sentence += ", which it holds itself"
		case len(c.HeldBy) > 0:
			sentence += ", held by " + t.Names(c.HeldBy)
		}
		sentences = append(sentences, sentence+".")
	}
	return sentences
}

// fromCaller returns " (from :45)" for the line that called a helper, or "" if none did.
func fromCaller(caller Place) string {
	if caller.Line == 0 {
		return ""
	}
	return fmt.Sprintf(" (from :%d)", caller.Line)
}

// Cycle returns a cycle of the resource-allocation graph: each wait is for something that the
// goroutine of the next holds, and the last for something that the first holds.
func (t *Trace) Cycle() []Wait {
	waits := make(map[int]Wait, len(t.Waits))
	for _, w := range t.Waits {
		waits[w.Goroutine] = w
	}
	var path []Wait
	seen := map[int]bool{}
	var visit func(goroutine int) []Wait
	visit = func(goroutine int) []Wait {
		if i := slices.IndexFunc(path, func(w Wait) bool { return w.Goroutine == goroutine }); i >= 0 {
			return path[i:]
		}
		w, waiting := waits[goroutine]
		if !waiting || seen[goroutine] {
			return nil
		}
		seen[goroutine] = true
		path = append(path, w)
		for _, holder := range w.HeldBy {
			if cycle := visit(holder); cycle != nil {
				return cycle
			}
		}
		path = path[:len(path)-1]
		return nil
	}
	for _, w := range t.Waits {
		if cycle := visit(w.Goroutine); cycle != nil {
			return cycle
		}
	}
	return nil
}

func (t *Trace) tellCycle() []string {
	cycle := t.Cycle()
	if len(cycle) < 2 {
		return nil
	}
	var nodes []string
	for i, w := range cycle {
		if i == maxWaits {
			nodes = append(nodes, "...")
			break
		}
		nodes = append(nodes, t.Name(w.Goroutine), "["+plain.Line(w.For, MaxName)+"]")
	}
	return []string{"The cycle: " + strings.Join(append(nodes, nodes[0]), " -> ")}
}

// Does says what an access does: "writes count".
func (a Access) Does() string {
	if a.Write {
		return "writes " + plain.Line(a.Variable, MaxName)
	}
	return "reads " + plain.Line(a.Variable, MaxName)
}

func (t *Trace) tellRace(logic fault.Kind) []string {
	var sentences []string
	for _, a := range t.Race {
		where := " outside your own code."
		if a.At.Line != 0 {
			where = t.at(a.At) + ": " + t.statement(a.At)
		}
		sentences = append(sentences, t.Name(a.Goroutine)+" "+a.Does()+where)
	}
	if logic == "" {
		return append(sentences, "This check finds no other fault, but Go promises nothing about accesses that race.")
	}
	return append(sentences, fmt.Sprintf("The logic is wrong too: even with these accesses atomic, the check fails (%s).",
		plain.Line(string(logic), MaxName)))
}
