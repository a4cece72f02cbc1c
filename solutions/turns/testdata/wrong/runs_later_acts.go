// The caller that finds no worker does the work itself, and so waits for the acts of later turns.
//
// want: needless-wait

package turns

import "sync"

type Ring struct {
	mutex   sync.Mutex
	jobs    []func()
	turn    int
	working bool
}

func New(n int) *Ring { return &Ring{jobs: make([]func(), n)} }

func (r *Ring) Do(id int, act func()) {
	done := make(chan struct{})
	r.mutex.Lock()
	r.jobs[id] = func() {
		act()
		close(done)
	}
	idle := !r.working
	r.working = true
	r.mutex.Unlock()
	if idle {
		r.work()
	}
	<-done
}

func (r *Ring) work() {
	for job := r.next(); job != nil; job = r.next() {
		job()
	}
}

func (r *Ring) next() func() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	job := r.jobs[r.turn]
	r.working = job != nil
	if r.working {
		r.jobs[r.turn] = nil
		r.turn = (r.turn + 1) % len(r.jobs)
	}
	return job
}
