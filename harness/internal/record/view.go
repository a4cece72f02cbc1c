package record

import (
	"fmt"
	"maps"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
	"turnstile/harness/trace"
)

// View is how things stand after a schedule, which need not have ended. It is what grade play shows.
type View struct {
	Trace     *trace.Trace
	Sentence  string // as [Record] returns it
	Actors    []Actor
	Variables []trace.Value
}

// Actor is a goroutine in a view.
type Actor struct {
	ID        int           // in the machine
	Goroutine int           // in the trace
	At        trace.Place   // the student's line that it is to run next or waits at, if any
	Cases     []trace.Place // of the select there, by the choice that takes each
	Waiting   string        // why it cannot go on: "waiting on gate"
	Ended     bool
}

// Of a large program, a view holds only so much.
const maxActors, maxVariables, maxFiles = 64, 48, 8

// ViewAfter returns how things stand at the end of a run. Its Failure has no Fault if nothing has gone wrong yet.
func ViewAfter(run Run) (view View, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a bug in the kit keeps it from showing this schedule: %v", cause)
		}
	}()
	source, survey := newSource(run.Source), newSurvey()
	if err := survey.take(run); err != nil {
		return View{}, err
	}
	if survey.gaveUp() {
		return View{}, ErrTooLong
	}
	e, err := run.watch(source, survey)
	if err != nil {
		return View{}, err
	}
	view = View{Sentence: e.sentence(), Actors: e.actors(), Variables: e.variablesNow()}

	// The trace must also keep the goroutines and lines that the view refers to, and the start of each file.
	var also references
	for i := range view.Actors {
		a := &view.Actors[i]
		also.add(&a.Goroutine, &a.At)
		for j := range a.Cases {
			also.places = append(also.places, &a.Cases[j])
		}
	}
	for _, v := range view.Variables {
		also.addGoroutines(v.Queue)
	}
	for file := range min(len(e.files), maxFiles) {
		also.places = append(also.places, &trace.Place{File: file, Line: 1})
	}
	view.Trace = e.trace(also)
	return view, nil
}

// actors lists the goroutines. Of very many, it leaves out first those that have ended.
func (e *ending) actors() []Actor {
	var actors []Actor
	for _, l := range e.lanes {
		if l.ended && len(e.lanes) > maxActors || len(actors) == maxActors {
			continue
		}
		a := Actor{ID: l.id, Goroutine: l.id, Ended: l.ended}
		if frame, students := acting(l.Goroutine); students && !l.ended {
			pos := e.shownPos(l, frame)
			a.At = e.place(pos)
			if op, _ := l.Next(); op == code.OpSelect {
				for i := range l.Offers() {
					a.Cases = append(a.Cases, e.place(e.clause(pos, i)))
				}
				a.Cases = append(a.Cases, e.place(e.clause(pos, noCase)))
			}
			if l.wait != nil {
				a.Waiting = e.describeWait(l).Why
			}
		}
		if l == e.culprit && e.fault == fault.Panic { // whose stack has been unwound
			a.At = e.place(e.halt.Pos)
		}
		actors = append(actors, a)
	}
	return actors
}

// variablesNow lists the variables that the trace has met, and those that keep one name throughout.
func (e *ending) variablesNow() []trace.Value {
	found := slices.SortedFunc(maps.Keys(e.introduced), func(v, w *variable) int { return int(v.address - w.address) })
	found = found[max(0, len(found)-maxVariables):]
	for object := range e.machine.Objects {
		for offset := range vm.Word(min(object.Size, maxVariables)) {
			v := e.variableAt(object.Start + offset)
			if v != nil && v.owner.steady && !e.onlyPoints(v) && !slices.Contains(found, v) && len(found) < maxVariables {
				found = append(found, v)
			}
		}
	}
	var values []trace.Value
	for _, v := range found {
		values = append(values, e.snapshot(v, false))
	}
	return values
}

// onlyPoints reports whether v just points to other variables, which are shown in its place.
func (e *ending) onlyPoints(v *variable) bool {
	return v.kind == ordinary && len(v.typ.Pointers) > 0 && !e.changed[v.address] && !e.isEmpty(v)
}
