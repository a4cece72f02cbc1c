package time

import "turnstile/harness/internal/stdlib/model/machine"

// schedule says when a timer is next due.
type schedule struct {
	due    Time
	period Duration
	clock  *machine.Clock
	alarm  *machine.Alarm // nil unless the clock is virtual
}

func newSchedule(d, period Duration) *schedule {
	s := &schedule{due: dueIn(d), clock: ownClock(), alarm: machine.NewAlarm(int64(d), int64(period))}
	if clockRuns() {
		s.period = period
	}
	return s
}

// arm makes c deliver after d, and then after each period unless that is 0. It reports whether c
// was armed before.
func arm(c chan Time, d, period Duration) bool {
	state, value := machine.Once, Time{sec: start}
	if period > 0 {
		state = machine.Periodic
	}
	if clockRuns() || machine.Virtual() {
		value.from = newSchedule(d, period)
		machine.SetAlarm(c, value.from.alarm)
	}
	return setTimer(c, state, value)
}

func disarm(c chan Time) bool {
	machine.SetAlarm(c, nil)
	return setTimer(c, machine.Stopped, Time{})
}

func setTimer(c chan Time, state machine.Timer, value Time) (wasArmed bool) {
	wasArmed = machine.SetTimer(c, state, value) != machine.Stopped
	if wasArmed && machine.OldTimers() {
		machine.Approximate() // a time that was due would stay in the channel's buffer
	}
	return wasArmed
}

// received is called by the interpreter on each Time that a program takes from a channel. What a timer
// delivers is the time at which it was due, however late that is received. A ticker drops the ticks
// that have come since.
func received(t Time) Time { //nolint:unused
	s := t.from
	if s == nil {
		return t
	}
	if s.alarm != nil {
		s.alarm.Rung = false
	}
	if s.period > 0 {
		mayLeap()
	}
	syncClock()
	due := s.due
	reach(s.clock, due)
	if s.period > 0 {
		s.due = due.Add(read(s.clock).Sub(due) / s.period * s.period).Add(s.period)
	}
	return told(s.clock, due)
}

func After(d Duration) <-chan Time { return NewTimer(d).C }

// Timer feeds a channel or calls a function. As of Go 1.23, a time that nobody has received yet is
// taken back by Stop and Reset.
type Timer struct {
	C <-chan Time

	c       chan Time
	f       func()
	pending *schedule // of the call of f; the goroutine that will make it sleeps there
}

func NewTimer(d Duration) *Timer {
	c := make(chan Time)
	mayLeap()
	arm(c, d, 0)
	return &Timer{C: c, c: c}
}

func AfterFunc(d Duration, f func()) *Timer {
	if f == nil {
		f = func() {
			panic(machine.RuntimeError("runtime error: invalid memory address or nil pointer dereference"))
		}
	}
	t := &Timer{f: f}
	syncClock()
	t.callIn(d)
	return t
}

func (t *Timer) Stop() bool {
	t.sync("Stop")
	if t.c != nil {
		return disarm(t.c)
	}
	return t.callOff()
}

func (t *Timer) Reset(d Duration) bool {
	mayLeap()
	t.sync("Reset")
	if t.c != nil {
		return arm(t.c, d, 0)
	}
	wasPending := t.callOff()
	t.callIn(d)
	return wasPending
}

func (t *Timer) sync(method string) {
	if t.c == nil && t.f == nil {
		panic("time: " + method + " called on uninitialized Timer")
	}
	machine.Point()
}

// callIn starts the goroutine that stands for a pending AfterFunc. It sleeps until the call is due, and
// vanishes if that is called off.
func (t *Timer) callIn(d Duration) {
	t.pending = newSchedule(d, 0)
	go t.await(t.pending)
}

func (t *Timer) await(call *schedule) {
	if t.pending != call || call.calledOff() {
		machine.Vanish()
	}
	t.pending = nil
	reach(call.clock, call.due)
	t.f()
}

// calledOff sleeps until the call is due, and reports whether it is not to be made after all.
func (call *schedule) calledOff() bool {
	if call.alarm == nil {
		return machine.SleepTimed(call)
	}
	return machine.Await(call.alarm) || call.alarm.Void()
}

func (t *Timer) callOff() bool {
	if t.pending == nil {
		return false
	}
	if t.pending.alarm != nil {
		machine.Wake(t.pending.alarm)
	} else {
		machine.Wake(t.pending)
	}
	t.pending = nil
	return true
}

type Ticker struct {
	C <-chan Time

	c chan Time
}

func Tick(d Duration) <-chan Time {
	if d <= 0 {
		return nil
	}
	return NewTicker(d).C
}

func NewTicker(d Duration) *Ticker {
	if d <= 0 {
		panic("non-positive interval for NewTicker")
	}
	c := make(chan Time)
	mayLeap()
	arm(c, d, d)
	return &Ticker{C: c, c: c}
}

func (t *Ticker) Stop() {
	if t.c != nil {
		machine.Point()
		disarm(t.c)
	}
}

func (t *Ticker) Reset(d Duration) {
	if d <= 0 {
		panic("non-positive interval for Ticker.Reset")
	}
	if t.c == nil {
		panic("time: Reset called on uninitialized Ticker")
	}
	mayLeap()
	machine.Point()
	arm(t.c, d, d)
}
