package record

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// maxLeaves bounds the short lists of a trace: chiefly the variables of one write or one row, but also
// the goroutines that hold or wait for one lock.
const maxLeaves = 16

// recorder watches the second run.
type recorder struct {
	speller
	*rows
	failure *explore.Failure
	lanes   []*lane // by the goroutine's ID
	locks   locks
	move    int // the index of the move that is being made

	// What hints are drawn from.
	actions         actionLog
	pauses          []*pause
	reached         map[trace.Place]bool      // the lines that have run
	setUpAt         map[*variable]trace.Place // where a constructor last gave each variable a value
	setup           []string                  // the first few calls of a constructor, as Trace.Setup has them
	constructed     int                       // how many times a scenario has called a constructor
	writeToScenario *action                   // the first write to a slice that a scenario has made

	// The fault, of which the survey knows in advance.
	racing     *variable   // what the race is on, if the student has a name for that
	failed     bool        // the row in which the fault shows has been written
	fatalReads []*variable // what that row has read

	// defers has the position of the defer statement for each deferred function value. The rows of a
	// deferred Unlock are shown there, and not at the return that runs it.
	defers map[vm.Word]token.Pos

	// Answers that are needed too often to be worked out each time.
	termsByPC    map[*code.Func][]*term
	operandNames map[ast.Expr]string

	// fresh is where the heap ended when the running goroutine last passed a point or was resumed. No
	// other goroutine can have seen the objects above it, so using them is not worth a row.
	fresh vm.Word
	// The machine announces an instruction before it runs it, so these wait for finishInstruction.
	attempt attempt
	written *variable // a lock that the instruction writes
}

// attempt is an instruction that has begun. The goroutine may stop there instead of doing it.
type attempt struct {
	op      code.Op
	address vm.Word
	pos     token.Pos
}

func newRecorder(source *source, survey *survey, failure *explore.Failure) *recorder {
	r := &recorder{
		speller: speller{names: newNames(source, survey)}, failure: failure, defers: map[vm.Word]token.Pos{},
		setUpAt: map[*variable]trace.Place{},
		reached: map[trace.Place]bool{}, termsByPC: map[*code.Func][]*term{}, operandNames: map[ast.Expr]string{},
	}
	r.rows = newRows(&r.speller)
	r.locks = locks{speller: &r.speller, states: map[*variable]*lock{}}
	if halt := survey.halt; halt != nil && halt.Race != nil {
		r.racing = r.variableAt(halt.Race.Address)
	}
	return r
}

// beforeMove is told the index of each move before it is made, and -1 before the program starts.
func (r *recorder) beforeMove(m *vm.Machine, move int) {
	r.now, r.move = m, move
	if move >= 0 {
		r.notePauses(m, move, r.failure.Schedule[move].Goroutine)
	}
	if r.failure.Repeats > 0 && move == len(r.failure.Schedule)-r.failure.Repeats {
		r.startRepeating()
		for _, l := range r.lanes {
			l.moved, l.served = false, false
		}
	}
}

// lane returns what is known of a goroutine, and begins to follow one that is new.
func (r *recorder) lane(g *vm.Goroutine) *lane {
	for len(r.lanes) <= g.ID {
		r.lanes = append(r.lanes, &lane{id: len(r.lanes), born: r.move})
	}
	l := r.lanes[g.ID]
	l.Goroutine = g
	return l
}

// observe is the machine's Observer, through which all of the run comes in.
func (r *recorder) observe(e vm.Event) {
	l := r.lane(e.Goroutine)
	switch e.Kind {
	case vm.Resumed:
		r.fresh, r.attempt, r.wrote = r.now.Top(), attempt{}, false
		l.moved = true
	case vm.Executing:
		r.execute(l)
	case vm.Passed:
		r.pass(l)
	case vm.Storing:
		r.store(l, e.Address, e.Size)
	case vm.Communicated:
		r.communicate(l, e.Address, e.Size == 1)
	case vm.Woke:
		r.wake(l, r.lane(e.Other), e.Address)
	case vm.Started:
		r.start(l, r.lane(e.Other))
	case vm.Stopped:
		r.stop(l)
	case vm.Ended:
		r.flush()
		l.leave()
		if l.shown && !l.isTest() {
			r.say(l, trace.Ends, "ends")
		}
		l.ended, l.died = true, r.move
	case vm.Noted:
		if e.Text == "" {
			return
		}
		r.say(l, trace.Says, plain.Line(e.Text, trace.MaxLine))
		l.said, l.returned, l.served = e.Text, false, true
	case vm.Printed:
		r.print(l, e.Text)
	}
}

// here returns the position of the student's code that l is running, unless that is only setting up.
func (r *recorder) here(l *lane) (token.Pos, bool) {
	frame, students := acting(l.Goroutine)
	if !students || IsSettingUp(l.Goroutine) {
		return token.NoPos, false
	}
	return r.shownPos(l, frame), true
}

// shownPos returns the position of one of l's frames or, while that runs a deferred call, of the defer statement.
func (r *recorder) shownPos(l *lane, frame vm.Frame) token.Pos {
	if pos, deferred := r.defers[l.Deferred(frame)]; deferred {
		return pos
	}
	return posOf(frame)
}

// execute is told of each instruction that l is about to run. Only now is the one before it known to have
// run, and not to have blocked.
func (r *recorder) execute(l *lane) {
	r.finishInstruction(l)
	if l.hasReturned() {
		r.noteReturn(l)
	}
	if l.follow() {
		r.enter(l)
	}
	if frame := innermost(l.Goroutine); frame.Func.Role == load.Student {
		r.resume(l)
		r.decide(l, frame)
	} else if frame.Func == r.now.Unwinder {
		r.unwind(l, frame)
	}
	switch op, address := l.Next(); op {
	case code.OpRecover:
		l.panicking = false
	case code.OpDefer:
		if address != 0 {
			r.defers[address] = posOf(innermost(l.Goroutine))
		}
	case code.OpTick: // a loop on one line has a row for each turn
		if r.open != nil && r.open.lane == l && !r.open.inCall && len(r.open.changed) > 0 && r.open.at == r.place(posOf(innermost(l.Goroutine))) {
			r.flush()
		}
	case code.OpLoad, code.OpLoadRaw, code.OpLookup, code.OpLen, code.OpWake, code.OpDelay, code.OpYield, code.OpSelect:
		if pos, students := r.here(l); students && (op == code.OpDelay || !readsClock(l.Goroutine)) {
			r.attempt = attempt{op, address, pos}
		} else if r.races(l, address) {
			r.say(l, trace.Says, "reads "+testsData)
		}
	}
}

// noteReturn adds the end of a call that a scenario made to the log.
func (r *recorder) noteReturn(l *lane) {
	if l.Name != "" && l.function != "" && !l.constructs {
		a := r.action(l, returns, nil)
		a.at, a.row, a.function = l.line, nil, l.function
		r.actions.add(a)
	}
}

// enter notes the arguments with which a scenario makes the solution.
func (r *recorder) enter(l *lane) {
	const most = 2 // calls that are listed
	frame := innermost(l.Goroutine)
	if _, called := outermostCall(l.Goroutine); !called || !l.constructs {
		return
	}
	r.constructed++
	var arguments []string
	registers := l.Registers(frame)
	for _, parameter := range frame.Func.Source.Params {
		t := r.layoutOf(parameter.Type())
		arguments = append(arguments, parameter.Name()+"="+r.words(t, registers, 0))
		registers = registers[t.Size:]
	}
	if len(r.setup) < most && len(arguments) > 0 {
		r.setup = append(r.setup, plain.Line(functionName(frame.Func)+"("+strings.Join(arguments, ", ")+")", trace.MaxLine))
	}
}

// fail marks the student's line at which the run halts, if there is one.
func (r *recorder) fail(l *lane, remark string) {
	at := r.place(r.halt.Pos)
	if r.failed || at.Line == 0 {
		return
	}
	row := r.open
	if row == nil || row.lane != l || !row.inCall {
		row = r.row(l, at)
	}
	row.kind, row.remark = trace.Fails, remark
	r.failed, r.fatalReads = true, slices.Clone(row.seen)
	if r.halt.Race == nil {
		row.locals = slices.DeleteFunc(slices.Clone(l.operands), isLength)
	} else if r.halt.Race.Second.Write {
		row.seen = nil // in count++ it is the write that races, so the read before it would mislead
	}
	r.flush()
}

// finishInstruction accounts for l's last instruction, which is now known to have run.
func (r *recorder) finishInstruction(l *lane) {
	if v := r.written; v != nil {
		r.written = nil
		r.noteLocking(l, v, r.locks.update(v, l, r.open))
	}
	a := r.attempt
	r.attempt = attempt{}
	switch a.op {
	case code.OpNop: // nothing was attempted
	case code.OpDelay:
		r.synchronise(l, a.pos)
		r.note(l, delays, nil)
	case code.OpYield:
		r.synchronise(l, a.pos)
	case code.OpSelect: // no case was ready
		r.open.at, r.open.remark = r.place(r.clause(a.pos, noCase)), "no case is ready"
		for _, offer := range l.offers {
			if v := r.variableAt(offer.Channel); v != nil && offer.Send {
				r.note(l, signalsNobody, v)
			}
		}
	case code.OpWake: // nobody slept there
		if v := r.variableAt(a.address); v != nil && v.kind == cond && len(r.open.woke) == 0 {
			r.note(l, signalsNobody, v)
			r.open.remark = "wakes nobody"
		}
	default:
		if v := r.variableAt(a.address); v != nil && v.kind != cond && a.address < r.fresh {
			r.read(l, a.pos, v)
		}
	}
}

// noteLocking adds to the log that l has raised or lowered how much of v is taken.
func (r *recorder) noteLocking(l *lane, v *variable, rise int) {
	state := r.locks.states[v]
	switch {
	case v.kind == channel || v.kind == flag: // these are logged as sends, receives and writes
	case v.kind == waitGroup && rise > 0:
		r.note(l, adds, v)
	case v.kind == semaphore && rise == 0 && len(r.open.woke) == 0:
		r.note(l, signalsNobody, v)
	case rise > 0:
		a := r.action(l, takes, v)
		a.permit = state.usePermit()
		r.actions.add(a)
	case rise < 0:
		a := r.action(l, gives, v)
		state.addPermits(&a, -rise)
		r.actions.add(a)
	}
}

// print adds a row for each line that l prints. Text that continues a line joins the row of its beginning.
func (r *recorder) print(l *lane, text string) {
	const most = 10 // lines of one print
	for i, line := range strings.SplitN(strings.TrimSuffix(text, "\n"), "\n", most) {
		if last := r.last(); i == 0 && l.midLine && last != nil && last.Kind == trace.Prints && last.Goroutine == l.id && r.open == nil {
			last.Text = plain.Line(last.Text+plain.Line(line, trace.MaxPrint), trace.MaxPrint)
			continue
		}
		r.say(l, trace.Prints, plain.Line(line, trace.MaxPrint)).At = r.place(l.Pos())
	}
	l.midLine = !strings.HasSuffix(text, "\n")
}

// note adds to the log what l does in the open row.
func (r *recorder) note(l *lane, what verb, v *variable) { r.actions.add(r.action(l, what, v)) }

// action returns, without logging it, what l does to v now. It is placed in the open row if that is l's.
func (r *recorder) action(l *lane, what verb, v *variable) action {
	a := action{verb: what, by: l, on: v, call: l.calls, move: r.move, repeats: r.repeating, holding: r.locks.guard(l)}
	if r.open != nil && r.open.lane == l {
		a.at, a.row = r.open.at, r.open
	}
	return a
}
