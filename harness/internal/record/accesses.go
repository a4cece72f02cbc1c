package record

import (
	"go/token"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
	"turnstile/harness/trace"
)

// read notes that l has read v. What never changes is worth a row only if it decides something.
func (r *recorder) read(l *lane, pos token.Pos, v *variable) {
	at := r.place(pos)
	notable := r.changed[v.address] || v.kind != ordinary || v == r.racing
	if len(v.typ.Pointers) > 0 && v.kind == ordinary && r.now.Peek(v.address, 1)[0] == 0 {
		l.readNil = v
	}
	if len(v.typ.Pointers) == 0 || r.isEmpty(v) {
		notable = notable || r.testsAt[at]
	} else if !notable {
		return // it only leads to another variable
	}
	r.see(r.row(l, at), v, notable)
	if !v.kind.synchronises() || v.kind == flag || v.kind == channel {
		r.noteReading(l, v)
	}
	if v.kind == waitGroup && functionName(innermost(l.Goroutine).Func) == "Wait" && r.locks.level(v) == 0 {
		r.note(l, joins, v)
	}
	if notable && !v.kind.synchronises() || v.kind == flag {
		r.note(l, reads, v)
	}
}

// store notes that l is about to write the n words at p.
func (r *recorder) store(l *lane, p vm.Word, n int) {
	pos, students := r.here(l)
	if frame, inStudents := acting(l.Goroutine); inStudents && !students { // so it is setting up
		if v := r.variableAt(p); v != nil {
			r.setUpAt[v] = r.place(posOf(frame))
		}
	}
	if op, _ := l.Next(); !students || op == code.OpAppend { // the slice is shown when it is assigned
		if !students && r.races(l, p) {
			r.say(l, trace.Says, "writes "+testsData)
		}
		return
	}
	var last *variable
	for i := range vm.Word(min(n, maxLeaves)) {
		v := r.variableAt(p + i)
		if v == nil || v == last || v.kind == cond || p > r.fresh {
			continue
		}
		last = v
		r.change(r.row(l, r.place(pos)), v)
		if v.kind.synchronises() {
			r.touchLock(v)
		}
		if !v.kind.synchronises() || v.kind == flag {
			r.note(l, writes, v)
		}
		if r.writeToScenario == nil && r.inScenarioSlice(p) {
			r.writeToScenario = new(r.action(l, writes, v))
		}
	}
}

// inScenarioSlice reports whether p points into a slice that a scenario has made.
func (r *recorder) inScenarioSlice(p vm.Word) bool {
	object := r.machine.Object(p)
	_, students := r.birthOf(object.Start)
	return !students && r.isExercise && !r.students[packageOf(object.Site)] && container(object.Site) == ordinary && isArray(object)
}

// touchLock notes that v is about to change, so that who holds it is worked out once it has.
func (r *recorder) touchLock(v *variable) {
	r.locks.track(v)
	r.written = v
}

// testsData stands for any of a scenario's variables, whose names would mean nothing to a student.
const testsData = "the test's data"

// races reports whether p is the scenario's variable on which l will race.
func (r *recorder) races(l *lane, p vm.Word) bool {
	if r.halt == nil || r.halt.Race == nil {
		return false
	}
	race := r.halt.Race
	return p == race.Address && (l.id == race.First.Goroutine || l.id == race.Second.Goroutine) && r.racesInTest()
}

// racesInTest reports whether the race is on a variable that a scenario made.
func (r *recorder) racesInTest() bool {
	object := r.machine.Object(r.halt.Race.Address)
	_, students := r.birthOf(object.Start)
	return r.racing == nil && !students && r.isExercise
}
