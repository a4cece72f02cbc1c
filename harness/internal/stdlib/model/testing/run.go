package testing

import (
	"time"

	"turnstile/harness/internal/stdlib/model/machine"
)

// aftermath is how long goroutines may run on after the test, as they would during the next one. It is
// long enough to show one that uses its T too late, and ends before a forgotten watchdog barks.
const aftermath = 500 * time.Millisecond

// RunOne is the main function of a test's program. Only the model has it. The last two
// functions may be nil.
func RunOne(name string, test func(*T), testMain func(*M), parseFlags func()) {
	machine.Enlist(name)
	m := &M{name: name, test: test, parseFlags: parseFlags}
	if testMain == nil {
		m.Run()
	} else {
		testMain(m)
	}
	if !m.ran {
		skipAll("TestMain does not run it")
	}
	time.AfterFunc(aftermath, func() {
		machine.Sync()
		machine.Exit()
	})
}

type M struct {
	name       string
	test       func(*T)
	parseFlags func()
	ran        bool
}

// Run can only return 0, since a failure ends the program.
func (m *M) Run() (code int) {
	if m.parseFlags != nil {
		m.parseFlags()
	}
	m.ran = true
	t := &T{common: common{name: m.name}}
	t.run(m.test)
	return 0
}

type T struct {
	common
	parentT  *T
	inBubble bool
	subtests []string      // their names, as they were given
	yielded  chan struct{} // closed when its parent may go on: it has ended, or called Parallel
	ended    chan struct{} // nil unless it is parallel
	returned chan struct{} // closed when its parallel subtests may go on; nil while it has none
	parallel []*T
}

func (t *T) run(f func(*T)) {
	returned := false
	defer func() {
		if returned || t.skipped { // a panic is reported at once
			t.finish()
		}
	}()
	f(t)
	returned = true
}

func (t *T) finish() {
	if t.returned != nil {
		close(t.returned)
		for _, sub := range t.parallel {
			<-sub.ended
		}
	}
	machine.Sync()
	t.ending = true
	if t.cancel != nil {
		t.cancel()
	}
	for len(t.cleanups) > 0 {
		last := len(t.cleanups) - 1
		cleanup := t.cleanups[last]
		t.cleanups = t.cleanups[:last]
		cleanup()
		machine.Sync()
	}
	t.done = true
	switch {
	case t.ended != nil:
		close(t.ended)
	case t.yielded != nil:
		close(t.yielded)
	}
}

func (t *T) Run(name string, f func(t *T)) bool {
	if t.inBubble {
		panic("testing: t.Run called inside synctest bubble")
	}
	machine.Sync()
	t.start(&T{common: common{name: t.name + "/" + t.unique(name)}}, f)
	return true
}

// start runs f for a subtest, until that ends or calls Parallel.
func (t *T) start(sub *T, f func(*T)) {
	sub.parent, sub.parentT, sub.yielded = &t.common, t, make(chan struct{})
	go sub.enter(f)
	<-sub.yielded
}

func (t *T) enter(f func(*T)) {
	machine.Enlist(t.name)
	t.run(f)
}

// unique names a subtest as go test does.
func (t *T) unique(name string) string {
	plain, earlier := []byte(name), 0
	for i, c := range plain {
		if c == ' ' {
			plain[i] = '_'
		}
	}
	for _, other := range t.subtests {
		if other == name {
			earlier++
		}
	}
	t.subtests = append(t.subtests, name)
	if earlier == 0 && name != "" {
		return string(plain)
	}
	return machine.Format("%s#%02d", string(plain), earlier)
}

// Parallel does nothing in a top-level test, which has no others to run with.
func (t *T) Parallel() {
	switch {
	case t.inBubble:
		panic("testing: t.Parallel called inside synctest bubble")
	case t.ended != nil:
		panic("testing: t.Parallel called multiple times")
	case t.parentT == nil:
		return
	}
	machine.Sync()
	parent := t.parentT
	if parent.returned == nil {
		parent.returned = make(chan struct{})
	}
	t.ended, parent.parallel = make(chan struct{}), append(parent.parallel, t)
	close(t.yielded)
	<-parent.returned
}

// RunInBubble is synctest.Test. Only the model has it.
func (t *T) RunInBubble(f func(*T)) {
	sub := &T{common: common{name: t.name}, inBubble: true}
	machine.Bubble(func() { t.start(sub, f) })
	if sub.skipped {
		t.SkipNow()
	}
}
