package explore

import (
	"sync"
	"sync/atomic"
)

// How a pool shares out the states. These affect its speed alone, never what the search finds.
const (
	poolAfter   = 4096       // states that are expanded before there is a pool
	share       = 32         // states that a worker takes at a time
	leastBatch  = 4 * share  // fewer states are not worth sharing out
	batchStates = 64 * share // the most in a batch
	batchBytes  = 1 << 19    // likewise, so that a batch of huge states is short
	batchWork   = 1 << 19    // after which a worker takes no more, since the search may never need them
)

// pool expands states on forks of the search's machine, a batch at a time. While the search takes in one
// batch, the other processors are already at work on the next. The search joins them when it is done.
//
// The workers share nothing with the search but the parts of states, which have a lock, and what they only
// read: the states of their batch, and the strings and facts of the search's machine. So the search must
// call finish before it runs that machine.
type pool struct {
	workers []*worker // the first runs on the search's own goroutine
	// The search is taking in the expansions of current. Next, if it has any states, follows that.
	current, next *batch
}

// batch is some consecutive states of the frontier, and their expansions.
type batch struct {
	states     [][]byte
	expansions [batchStates]expansion
	arenas     []arena // one for each worker
	running    bool    // it has been started, and not yet finished
	helpers    sync.WaitGroup

	_     [cacheLines]byte
	taken atomic.Int64 // how many of the states have gone to a worker; it may overshoot
}

func newPool(g *graph) *pool {
	p := &pool{current: &batch{arenas: make([]arena, g.Workers)}, next: &batch{arenas: make([]arena, g.Workers)}}
	for range g.Workers {
		p.workers = append(p.workers, newWorker(g.machine.Fork(), &g.parts))
	}
	return p
}

// expand returns the expansions of the oldest states of the frontier, or none if those are too few.
// The states of its previous result must have been popped.
func (p *pool) expand(f *frontier) []expansion {
	if len(p.next.states) == 0 {
		p.start(f, 0)
	}
	p.finish()
	p.current, p.next = p.next, p.current
	done := min(int(p.current.taken.Load()), len(p.current.states))
	p.start(f, done)
	return p.current.expansions[:done]
}

// start sets the other processors to work on the states of the frontier, but for the first skip.
func (p *pool) start(f *frontier, skip int) {
	b := p.next
	b.states = b.states[:0]
	if f.length-skip < leastBatch {
		return
	}
	b.states, b.running = f.peek(b.states, skip, batchStates, batchBytes), true
	b.taken.Store(0)
	for i := 1; i < len(p.workers); i++ {
		b.helpers.Go(func() { b.work(p.workers[i], &b.arenas[i]) })
	}
}

// finish helps with the batch that is under way, if there is one, until it is done. The pool may be nil.
func (p *pool) finish() {
	if p == nil || !p.next.running {
		return
	}
	p.next.work(p.workers[0], &p.next.arenas[0])
	p.next.helpers.Wait()
	p.next.running = false
}

// drop forgets the batch that is under way, because the search has left off before it. The pool may be nil.
func (p *pool) drop() {
	if p != nil {
		p.next.taken.Store(batchStates) // no worker takes any more
		p.finish()
		p.next.states = p.next.states[:0]
	}
}

// work has one worker expand shares of the batch. It finishes each share that it takes, so the states that
// have been taken are the first of the batch, with no gaps.
func (b *batch) work(w *worker, into *arena) {
	into.reset()
	w.machine.CatchUp()
	for work := 0; work < batchWork; {
		from := int(b.taken.Add(share)) - share
		if from >= len(b.states) {
			return
		}
		for i := from; i < min(from+share, len(b.states)); i++ {
			e := &b.expansions[i]
			w.expand(b.states[i], e, into)
			e.needsMain = e.learned || w.machine.Strayed()
			if e.needsMain {
				w.machine.CatchUp()
			}
			work += e.work
		}
	}
}
