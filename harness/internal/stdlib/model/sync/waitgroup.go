package sync

import "turnstile/harness/internal/stdlib/model/machine"

// WaitGroup orders a Wait after each Done, and nothing else.
type WaitGroup struct {
	count int32
	// An Add that starts a round must be ordered with a Wait that blocks. As in Go's race detector,
	// the one counts as a read of this variable, and the other as a write.
	round bool
}

func (wg *WaitGroup) Add(delta int) {
	machine.Point()
	machine.Touch(&wg.count, machine.AtomicWrite)
	if delta < 0 {
		machine.HappensBefore(&wg.count)
	} else if delta > 0 && wg.count == 0 {
		machine.Touch(&wg.round, machine.PlainRead)
	}
	wg.count += int32(delta)
	if wg.count < 0 {
		panic("sync: negative WaitGroup counter")
	}
	for wg.count == 0 && machine.Wake(&wg.count) {
	}
}

func (wg *WaitGroup) Done() { wg.Add(-1) }

func (wg *WaitGroup) Wait() {
	machine.Read(&wg.count)
	if wg.count == 0 {
		return
	}
	machine.Touch(&wg.round, machine.AtomicWrite)
	machine.Sleep(&wg.count)
	machine.Read(&wg.count)
	if wg.count != 0 {
		panic("sync: WaitGroup is reused before previous Wait has returned")
	}
}

func (wg *WaitGroup) Go(f func()) {
	wg.Add(1)
	go wg.run(f)
}

func (wg *WaitGroup) run(f func()) {
	defer wg.Done()
	f()
}
