package grader

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

// The checker's own budgets count states and steps. These limits are for what escapes them, such
// as a type that takes the type checker years. docs/formats.md states them.
const (
	loadLimit   = 20 * time.Second
	checkLimit  = 5 * time.Minute
	memoryLimit = 1 << 30               // bytes; a job gets this much, and as much again for each core that it may use
	watchPeriod = 20 * time.Millisecond // how often the limits are looked at
)

var (
	errSlowLoad  = errors.New("compiling took longer than the limit of " + loadLimit.String())
	errSlowCheck = errors.New("checking took longer than the limit of " + checkLimit.String())
	errMemory    = errors.New("checking took more memory than the limit")
)

// Serve is the body of the process that [Options.Worker] starts: it checks the exercises that come
// from in, one at a time, until in ends. The process must exit when Serve returns, since that is
// the only way to stop work that has passed a limit.
func Serve(ctx context.Context, kit fs.FS, in io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	jobs := make(chan job)
	go func() {
		defer stop() // at once, even in mid-job: the grader is gone
		decoder := json.NewDecoder(in)
		for {
			var j job
			if decoder.Decode(&j) != nil {
				return
			}
			jobs <- j
		}
	}()
	for {
		select {
		case <-ctx.Done():
			return nil
		case j := <-jobs:
			f, err := checkWithinLimits(ctx, kit, j)
			if err == nil {
				err = json.NewEncoder(out).Encode(f)
			}
			if err != nil {
				return err
			}
		}
	}
}

// checkWithinLimits does a job, but returns an error as soon as it passes a limit. The work then goes on
// until the process exits.
func checkWithinLimits(ctx context.Context, kit fs.FS, j job) (finding, error) {
	var loaded atomic.Bool
	done := make(chan finding, 1)
	go func() { done <- check(ctx, kit, j, func() { loaded.Store(true) }) }()

	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	start, tick := time.Now(), time.Tick(watchPeriod)
	for {
		select {
		case f := <-done:
			return f, ctx.Err()
		case <-ctx.Done():
			return finding{}, ctx.Err()
		case <-tick:
		}
		metrics.Read(heap)
		switch took := time.Since(start); {
		case heap[0].Value.Uint64() > uint64(1+j.Cores)*memoryLimit:
			return finding{}, errMemory
		case took > loadLimit && !loaded.Load():
			return finding{}, errSlowLoad
		case took > checkLimit:
			return finding{}, errSlowCheck
		}
	}
}
