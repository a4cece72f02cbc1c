package sync

import "turnstile/harness/internal/stdlib/model/machine"

type WaitGroup struct{ count int32 }

func (wg *WaitGroup) Add(delta int) {
	machine.Write(&wg.count)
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
	machine.Sleep(&wg.count)
	machine.Sync()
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
