package time

import "turnstile/harness/internal/stdlib/model/machine"

// schedule says when a channel's next delivery is due.
type schedule struct {
	due    Time
	period Duration
}

// arm makes c deliver after d, and then after each period unless that is 0. It reports whether c
// was armed before.
func arm(c chan Time, d, period Duration) bool {
	state, value := machine.Once, Time{sec: start}
	if period > 0 {
		state = machine.Periodic
	}
	if clockRuns() {
		value.from = &schedule{dueIn(d), period}
	}
	return machine.SetTimer(c, state, value) != machine.Stopped
}

func disarm(c chan Time) bool { return machine.SetTimer(c, machine.Stopped, Time{}) != machine.Stopped }

// received is called by the interpreter on each Time that a program takes from a channel.
func received(t Time) Time { //nolint:unused
	if t.from == nil {
		return t
	}
	syncClock()
	reach(t.from.due)
	t.from.due = dueIn(t.from.period)
	return Now()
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
	syncClock()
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
	t.sync("Reset")
	if t.c != nil {
		return arm(t.c, d, 0)
	}
	if t.pending != nil {
		t.pending.due = dueIn(d)
		return true
	}
	t.callIn(d)
	return false
}

func (t *Timer) sync(method string) {
	if t.c == nil && t.f == nil {
		panic("time: " + method + " called on uninitialized Timer")
	}
	machine.Sync()
}

func (t *Timer) callIn(d Duration) {
	t.pending = &schedule{due: dueIn(d)}
	go t.await(t.pending)
}

func (t *Timer) await(call *schedule) {
	if t.pending != call || machine.SleepTimed(call) {
		return
	}
	t.pending = nil
	reach(call.due)
	t.f()
}

func (t *Timer) callOff() bool {
	if t.pending == nil {
		return false
	}
	machine.Wake(t.pending)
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
	syncClock()
	arm(c, d, d)
	return &Ticker{C: c, c: c}
}

func (t *Ticker) Stop() {
	if t.c != nil {
		machine.Sync()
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
	machine.Sync()
	arm(t.c, d, d)
}
