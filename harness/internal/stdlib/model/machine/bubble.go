package machine

// Clock is what a clock shows: the time since the year 1.
type Clock struct {
	Sec, Nsec int64
	Start     int64 // what Sec was at first
}

// bubble is a group of goroutines with a virtual clock of their own, as in testing/synctest.
type bubble struct {
	clock   Clock
	waiting bool // one of them is in AwaitIdle
	over    bool
}

// Bubble runs f in a new goroutine of a new bubble, which all that it starts belong to as well. Time
// stops when f returns, and the others must then end by themselves. f must not call Goexit.
func Bubble(f func()) {
	const year2000 = 63082281600 // in seconds since the year 1; Go's bubbles begin then too
	if InBubble() {
		panic("synctest.Run called from within a synctest bubble")
	}
	b, done := &bubble{clock: Clock{Sec: year2000, Start: year2000}}, make(chan struct{})
	go launch(b, func() {
		f()
		b.over = true
		b.awaitIdle()
		if members(b) > 1 {
			Fail("deadlock", "deadlock: main bubble goroutine has exited but blocked goroutines remain")
		}
		close(done)
	})
	<-done
}

// InBubble reports whether the calling goroutine belongs to a bubble.
func InBubble() bool { return currentBubble() != nil }

// BubbleClock returns the clock of the caller's bubble, or nil.
func BubbleClock() *Clock {
	if b := currentBubble(); b != nil {
		return &b.clock
	}
	return nil
}

// AwaitIdle is synctest.Wait. It returns when the others in the caller's bubble are all blocked, and
// before any time passes. Outside a bubble it waits for the whole program.
func AwaitIdle() {
	b := currentBubble()
	if b == nil {
		b.awaitIdle()
		return
	}
	Point()
	if b.waiting {
		panic("wait already in progress")
	}
	b.waiting = true
	b.awaitIdle()
	b.waiting = false
}

// awaitIdle waits until nobody else can move. It uses an alarm with no time left: alarms ring only when all
// are blocked, and this one is the first to.
func (b *bubble) awaitIdle() {
	Await(newAlarm(b))
	followAll()
}

// currentBubble returns the first argument of the launch at the bottom of the caller's stack, or nil.
func currentBubble() *bubble { panic(intrinsic) }

// members counts the goroutines of b.
func members(b *bubble) int { panic(intrinsic) }

// followAll orders all that the other goroutines have done before what the caller does next.
func followAll() { panic(intrinsic) }
