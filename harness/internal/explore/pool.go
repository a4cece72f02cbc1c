package explore

import (
	"sync"
	"sync/atomic"
)

// How a pool shares out the states. Few are not worth its while, and nor are huge ones.
const (
	poolAfter   = 4096 // states that are expanded before there is a pool
	share       = 32   // states that a worker takes at a time
	leastBatch  = 4 * share
	batchStates = 64 * share
	batchBytes  = 1 << 19
	batchWork   = 1 << 19 // for each worker
)

// pool expands states on forks of the search's machine, a batch at a time. While the search takes in one
// batch, the other processors are already at work on the next. The search joins them when it is done.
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
	running    bool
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

// start sets the other processors to work on the states that follow the first few of the frontier.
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

// finish helps with the batch that is under way, if there is one, until it is done. Forks read the
// strings of the search's machine, so that must not run before then.
func (p *pool) finish() {
	if p == nil || !p.next.running {
		return
	}
	p.next.work(p.workers[0], &p.next.arenas[0])
	p.next.helpers.Wait()
	p.next.running = false
}

// drop forgets the batch that is under way, because the search has left off before it.
func (p *pool) drop() {
	if p != nil {
		p.next.taken.Store(batchStates)
		p.finish()
		p.next.states = p.next.states[:0]
	}
}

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
