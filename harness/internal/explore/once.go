package explore

import (
	"context"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// onceWork is how long a single run may be.
const onceWork = 32 * stallWork

// RunOnce runs a main program under one schedule that is much like a real one, and passes on what it
// prints. Finished is false if the run was given up.
func RunOnce(ctx context.Context, image *vm.Image, options Options, print func(stream int, text string)) (failure *Failure, finished bool, err error) {
	// Every Sleep must be a point, and with no second attempt every read must be watched.
	options.Without |= vm.Merging | vm.Immutability | vm.DeadValues | vm.Footprints
	s := newSearch(ctx, image, options)
	prints, skip := 0, 0
	s.machine.Recording = true
	s.machine.Print = func(stream int, text string) {
		prints++
		if prints > skip {
			print(stream, text)
		}
	}
	failure, finished, err = s.once()
	if failure != nil && failure.Fault == fault.Race {
		// A real program runs on after a race. It takes the same steps up to there.
		prints, skip, s.machine.Facts.PastRace = 0, prints, true
		_, _, err = s.once()
	}
	return failure, finished, err
}

// once makes the run of RunOnce. A goroutine moves until it blocks, yields or has used its time slice.
func (s *search) once() (failure *Failure, finished bool, err error) {
	const slice = 64 // steps in a row for one goroutine
	m := s.machine
	var schedule []vm.Move
	var runnable []*vm.Goroutine
	halt := m.Start()
	watch, limit := newWatchdog(m), m.Work+onceWork
	for current, streak := 0, 0; halt == nil; streak++ {
		runnable, _ = m.AppendRunnable(runnable[:0], m.Goroutines())
		if len(runnable) == 0 {
			if kind := stuck(m); kind != "" && s.wants(kind) {
				failure = s.failure(kind, schedule)
			}
			return failure, true, nil
		}
		if s.stalls(watch) {
			failure, err := s.examineStall(schedule, watch)
			if failure != nil && err == nil {
				return failure, true, nil
			}
			watch.firstWork = 4 * ownWork(m) // each search for a cycle costs much, so they become rarer
		}
		if m.Work > limit || s.ctx.Err() != nil {
			return nil, false, s.ctx.Err()
		}
		if g := m.Goroutine(current); streak >= slice || g != nil && g.Yielding() {
			current++
		}
		move := s.naturalMove(runnable, current, len(schedule))
		if move.Goroutine != current || streak >= slice {
			current, streak = move.Goroutine, 0
		}
		schedule = append(schedule, move)
		halt = m.Step(move)
		watch.after(m, len(schedule))
	}
	if err := Trouble(halt); err != nil {
		return nil, false, err
	}
	return s.failure(halt.Fault, schedule), true, nil
}

// naturalMove takes the goroutines in turn, from the given ID on. Sleeps end when there is nothing
// else to do, and timers fire after that; both also now and then, in case somebody spins.
func (s *search) naturalMove(runnable []*vm.Goroutine, from, step int) vm.Move {
	const sleepEvery, timerEvery = 1 << 12, 1 << 16
	m := s.machine
	random := uint64(step) * 0x9e3779b97f4a7c15 >> 16 // a multiplicative hash
	first, _ := slices.BinarySearchFunc(runnable, from, func(g *vm.Goroutine, id int) int { return g.ID - id })
	var prompt, sleeper, timer *vm.Goroutine
	for i := range runnable {
		g := runnable[(first+i)%len(runnable)]
		switch hasWork := m.Prompt(g); {
		case hasWork && prompt == nil:
			prompt = g
		case !hasWork && g.Yielding() && sleeper == nil:
			sleeper = g
		case !hasWork && !g.Yielding() && timer == nil:
			timer = g
		}
	}
	switch {
	case timer != nil && (step%timerEvery == timerEvery-2 || prompt == nil && (sleeper == nil || step%sleepEvery == 0)):
		return m.Pick(timer, random)
	case sleeper != nil && (step%sleepEvery == sleepEvery-1 || prompt == nil):
		return m.Pick(sleeper, random)
	case step%sleepEvery == 0 && step > 0:
		return m.Pick(prompt, random)
	}
	return m.PickPatiently(prompt, random)
}
