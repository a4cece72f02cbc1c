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

// maxLeaves is how many variables of one write, or of one row, are shown.
const maxLeaves = 16

// recorder watches the second run.
type recorder struct {
	speller
	*rows
	failure    *explore.Failure
	lanes      []*lane // by the goroutine's ID
	locks      locks
	history    history
	defers     map[vm.Word]token.Pos // where each function value was deferred
	racing     *variable
	failed     bool                      // the row of the fault is written
	fatalReads []*variable               // of that row
	setUpAt    map[*variable]trace.Place // where a constructor last gave each a value
	move       int                       // the index of the one being made
	pauses     []*pause
	reached    map[trace.Place]bool // the lines that have run
	setup      []string             // the first few calls of a constructor
	made       int                  // how many such calls there were
	borrowed   *action              // the first write to a slice of the scenario's

	termsByPC    map[*code.Func][]*term
	operandNames map[ast.Expr]string

	fresh   vm.Word // the objects above it are the running goroutine's own
	attempt attempt
	written *variable // a lock that the last instruction wrote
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

func (r *recorder) lane(g *vm.Goroutine) *lane {
	for len(r.lanes) <= g.ID {
		r.lanes = append(r.lanes, &lane{id: len(r.lanes), born: r.move})
	}
	l := r.lanes[g.ID]
	l.Goroutine = g
	return l
}

func (r *recorder) observe(e vm.Event) {
	l := r.lane(e.Goroutine)
	switch e.Kind {
	case vm.Resumed:
		r.fresh, r.attempt, r.wrote, l.moved = r.now.Top(), attempt{}, false, true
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
	if pos, deferred := r.defers[l.Deferred(frame)]; deferred {
		return pos, true
	}
	return posOf(frame), true
}

func (r *recorder) execute(l *lane) {
	r.complete(l)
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

// noteReturn adds the end of a call that a scenario made to the history.
func (r *recorder) noteReturn(l *lane) {
	if l.Name != "" && l.function != "" && !l.constructs {
		a := r.action(l, returns, nil)
		a.at, a.row, a.function = l.line, nil, l.function
		r.history.add(a)
	}
}

// enter notes the arguments with which a scenario makes the solution.
func (r *recorder) enter(l *lane) {
	const most = 2
	frame := innermost(l.Goroutine)
	if _, called := entry(l.Goroutine); !called || !l.constructs {
		return
	}
	r.made++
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
	row.kind, row.remark, r.failed, r.fatalReads = trace.Fails, remark, true, slices.Clone(row.seen)
	if r.halt.Race == nil {
		row.locals = slices.DeleteFunc(slices.Clone(l.operands), isLength)
	} else if r.halt.Race.Second.Write {
		row.seen = nil // the read of count++
	}
	r.flush()
}

// complete accounts for l's last instruction, which is now known to have run.
func (r *recorder) complete(l *lane) {
	if v := r.written; v != nil {
		r.written = nil
		r.noteLocking(l, v, r.locks.settle(v, l, r.open))
	}
	a := r.attempt
	r.attempt = attempt{}
	switch a.op {
	case code.OpNop:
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

// noteLocking adds to the history that l has raised or lowered how much of v is taken.
func (r *recorder) noteLocking(l *lane, v *variable, rise int) {
	state := r.locks.states[v]
	switch {
	case v.kind == channel || v.kind == flag: // whose operations are noted as such
	case v.kind == waitGroup && rise > 0:
		r.note(l, adds, v)
	case v.kind == semaphore && rise == 0 && len(r.open.woke) == 0:
		r.note(l, signalsNobody, v)
	case rise > 0:
		a := r.action(l, takes, v)
		a.permit = state.usePermit()
		r.history.add(a)
	case rise < 0:
		a := r.action(l, gives, v)
		state.addPermits(&a, -rise)
		r.history.add(a)
	}
}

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

// note adds to the history what l does in the open row.
func (r *recorder) note(l *lane, what verb, v *variable) { r.history.add(r.action(l, what, v)) }

func (r *recorder) action(l *lane, what verb, v *variable) action {
	a := action{verb: what, by: l, on: v, call: l.calls, move: r.move, repeats: r.repeating, holding: r.locks.guard(l)}
	if r.open != nil && r.open.lane == l {
		a.at, a.row = r.open.at, r.open
	}
	return a
}
