package testing

import (
	"time"

	"turnstile/harness/internal/stdlib/model/exit"
	"turnstile/harness/internal/stdlib/model/machine"
)

// aftermath is how long goroutines may run on after the test, as they would during the next one. It is long
// enough to show one that uses its T too late, and shorter than the timeouts that tests leave running.
const aftermath = 500 * time.Millisecond

// RunOne is the main function of a test's program. Only the model has it. The last two
// functions may be nil.
func RunOne(name string, test func(*T), testMain func(*M), parseFlags func()) {
	machine.Enlist(name)
	m := &M{name: name, test: test, parseFlags: parseFlags}
	if testMain == nil {
		m.Run()
	} else {
		exit.Hook = m.skipUnlessRun
		testMain(m)
		m.skipUnlessRun()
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

// skipUnlessRun keeps a test from passing when TestMain returns, or exits, without having run it.
func (m *M) skipUnlessRun() {
	if !m.ran {
		skipAll("TestMain does not run it")
	}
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
	parentT    *T
	inBubble   bool
	subtests   []string // their names, as they were given
	parallel   []*T     // the subtests that have called Parallel
	isParallel bool

	yielded  event // its parent may go on: it has ended, or called Parallel
	returned event // its parallel subtests may go on
	ended    event
}

// event happens once. Unlike a channel, it does not show in a trace as a variable of the test's.
type event struct{ happened bool }

func (e *event) happen() {
	machine.Publish(&e.happened)
	e.happened = true
	for machine.Wake(&e.happened) {
	}
}

func (e *event) await() {
	machine.Read(&e.happened)
	if !e.happened {
		machine.Sleep(&e.happened)
	}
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
	t.returned.happen()
	for _, sub := range t.parallel {
		sub.ended.await()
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
	t.ended.happen()
	t.yielded.happen()
}

func (t *T) Run(name string, f func(t *T)) bool {
	if t.inBubble {
		panic("testing: t.Run called inside synctest bubble")
	}
	machine.Sync()
	label := t.unique(name)
	t.start(&T{common: common{name: t.name + "/" + label}}, label, f)
	return true
}

// start runs f for a subtest, until that ends or calls Parallel. A trace calls its goroutine label.
func (t *T) start(sub *T, label string, f func(*T)) {
	sub.parent, sub.parentT = &t.common, t
	go sub.enter(label, f)
	sub.yielded.await()
}

func (t *T) enter(label string, f func(*T)) {
	machine.Enlist(label)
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
	case t.isParallel:
		panic("testing: t.Parallel called multiple times")
	case t.parentT == nil:
		return
	}
	machine.Sync()
	t.isParallel, t.parentT.parallel = true, append(t.parentT.parallel, t)
	t.yielded.happen()
	t.parentT.returned.await()
}

// RunInBubble is synctest.Test. Only the model has it.
func (t *T) RunInBubble(f func(*T)) {
	sub := &T{common: common{name: t.name}, inBubble: true}
	machine.Bubble(func() { t.start(sub, "bubble", f) })
	if sub.skipped {
		t.SkipNow()
	}
}
