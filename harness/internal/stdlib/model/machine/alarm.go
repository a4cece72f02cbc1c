package machine

// Alarm is a moment to come on a virtual clock. When no goroutine can move, the interpreter lets as
// much time pass as the first alarm that somebody waits for needs, and counts all the others down.
//
// An alarm holds the time that is left, and not the time of day, so that states repeat under a ticker.
// The interpreter knows the order of the fields.
type Alarm struct {
	Rung         bool
	left, period int64   // in nanoseconds; after it has rung, it starts again if it has a period
	bubble       *bubble // whose clock it is on, or nil for the program's
}

// Virtual reports whether the calling goroutine is on a virtual clock.
func Virtual() bool { return virtualClock() || InBubble() }

// NewAlarm returns an alarm that rings after d on the caller's clock, or nil if that is not virtual.
func NewAlarm(d, period int64) *Alarm {
	if !Virtual() {
		return nil
	}
	a := newAlarm(currentBubble())
	a.Rung, a.left, a.period = d <= 0, max(d, 0), period
	return a
}

// newAlarm makes every alarm, because the interpreter finds them by where they were made.
func newAlarm(b *bubble) *Alarm { return &Alarm{bubble: b} }

// Void reports whether the alarm will never be due, because its bubble has ended and time has stopped
// there.
func (a *Alarm) Void() bool { return a.bubble != nil && a.bubble.over }

// SetAlarm makes the timer channel c ready exactly while a has rung. With nil, it may deliver at any time.
func SetAlarm[T any](c chan T, a *Alarm) { panic(intrinsic) }

// Await is SleepTimed that ends by itself only once the alarm has rung.
func Await(a *Alarm) bool { panic(intrinsic) }
