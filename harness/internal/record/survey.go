package record

import (
	"cmp"
	"go/token"
	"reflect"
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/vm"
)

// A watched run is many times slower, so only one of at most maxEffort instructions is recorded.
// Those on a deep stack count for more, because the recorder looks through it.
const maxEffort, framesPerEffort = 20_000_000, 32

// survey is what a first run has shown about memory.
type survey struct {
	machine *vm.Machine // as the run left it
	halt    *vm.Halt
	effort  int // the instructions so far, weighted by the depth of their stacks

	births  []birth             // in order of address
	holders map[vm.Word]vm.Word // by object: the first variable that pointed to it
	changed map[vm.Word]bool    // the words written after they were set up
	returns map[returned]bool   // which of the student's functions have returned which objects

	// The machine announces an instruction before it runs it, so its effects are looked at one later.
	top     vm.Word   // the end of the heap before the last instruction
	fresh   vm.Word   // as in recorder: nobody else has seen the objects above it
	lastPos token.Pos // of the last instruction
	stored  vm.Event  // its write, if it made one
}

// birth says where the student's code was when it made the objects from one address up to another.
type birth struct {
	from, to vm.Word
	calls    []call // the innermost few
	// forScenario says that these are all the student's calls, and that a scenario made the outermost.
	forScenario bool
}

// returned says that a function of the student's has returned a pointer to an object.
type returned struct {
	fn     *code.Func
	object vm.Word
}

// call is a frame of the student's: a function, and where in it the goroutine was.
type call struct {
	fn  *code.Func
	pos token.Pos
}

func newSurvey() *survey {
	return &survey{holders: map[vm.Word]vm.Word{}, changed: map[vm.Word]bool{}, returns: map[returned]bool{}}
}

// take makes the first run.
func (s *survey) take(run Run) (err error) {
	s.halt, err = run.replay(s.observe, func(m *vm.Machine, _ int) {
		s.machine = m
		if s.gaveUp() {
			m.Observer, m.Recording = nil, false // only how it halts is still wanted
		}
	})
	return err
}

func (s *survey) gaveUp() bool { return s.effort > maxEffort }

func (s *survey) observe(e vm.Event) {
	if s.gaveUp() {
		return
	}
	switch e.Kind {
	case vm.Resumed:
		s.top, s.fresh = s.machine.Top(), s.machine.Top()
	case vm.Passed:
		s.fresh = s.machine.Top()
	case vm.Storing:
		s.stored = e
		if InStudentsCode(e.Goroutine) && e.Address < s.fresh && !IsSettingUp(e.Goroutine) && !s.isFirstUse(e) {
			for i := range vm.Word(min(e.Size, maxLeaves)) {
				s.changed[e.Address+i] = true
			}
		}
	case vm.Executing:
		s.effort += 1 + len(e.Goroutine.Frames())/framesPerEffort
		if top := s.machine.Top(); top != s.top {
			s.noteBirth(e.Goroutine, top)
		}
		if s.stored.Size > 0 {
			s.noteHolders(s.stored.Address, s.stored.Size)
			s.stored.Size = 0
		}
		frame := innermost(e.Goroutine)
		s.lastPos = posOf(frame)
		if in := &frame.Func.Code[frame.PC]; in.Op == code.OpReturn && frame.Func.Role == load.Student {
			s.noteReturn(frame.Func, in.Words, e.Goroutine.Registers(frame))
		}
	}
}

// noteReturn notes the objects that a function returns. Registers have no types, so any result that is as
// large as an address is noted. A number among them does no harm, since only objects are looked up.
func (s *survey) noteReturn(fn *code.Func, results []code.Reg, registers []vm.Word) {
	const lowestAddress = 1 << 32
	for _, result := range results {
		if registers[result] >= lowestAddress {
			s.returns[returned{fn, registers[result]}] = true
		}
	}
}

// isFirstUse reports whether a write gives a nil variable its value before any goroutine has started.
func (s *survey) isFirstUse(write vm.Event) bool {
	object := s.machine.Object(write.Address)
	if s.machine.Born() > 1 || !contains(object, write.Address) || container(object.Site) != ordinary {
		return false
	}
	l := leafAt(object, write.Address, func(*code.Type) bool { return true })
	return len(l.typ.Pointers) > 0 && int(l.typ.Size) == write.Size && s.machine.Peek(l.address, 1)[0] == 0
}

// noteBirth accounts for the objects that g's last instruction has made.
func (s *survey) noteBirth(g *vm.Goroutine, top vm.Word) {
	const depth = 4 // calls, which is enough to get from a helper's make to the name that its result is given
	b := birth{from: s.top, to: top}
	s.top = top
	if !InStudentsCode(g) {
		return
	}
	for i, f := range slices.Backward(g.Frames()) {
		b.forScenario = f.Func.Role == load.Scenario
		if b.forScenario || len(b.calls) == depth {
			break
		}
		if f.Func.Role != load.Student || f.Func.Source == nil {
			continue
		}
		c := call{f.Func, posOf(f)}
		if i == len(g.Frames())-1 {
			c.pos = s.lastPos
		}
		b.calls = append(b.calls, c)
	}
	s.births = append(s.births, b)
}

// birthOf returns the birth of an object that the student's code made.
func (s *survey) birthOf(object vm.Word) (birth, bool) {
	i, _ := slices.BinarySearchFunc(s.births, object, func(b birth, object vm.Word) int { return cmp.Compare(b.to, object) })
	if i == len(s.births) || object < s.births[i].from {
		return birth{}, false
	}
	return s.births[i], true
}

// noteHolders looks for pointers among the n words at p, and makes each the holder of an object that has
// none yet.
func (s *survey) noteHolders(p vm.Word, n int) {
	object := s.machine.Object(p)
	if len(object.Site.Elem.Pointers) == 0 || isTemporary(object.Site) || container(object.Site) != ordinary {
		return
	}
	if _, students := s.birthOf(object.Start); !students && !s.isGlobal(object) {
		return
	}
	for end := p + vm.Word(n); p < end; {
		l := leafAt(object, p, func(*code.Type) bool { return true })
		p = l.end()
		target, ok := s.target(l.typ, s.machine.Peek(l.address, int(l.typ.Size)))
		if _, held := s.holders[target.Start]; !ok || held {
			continue
		}
		s.holders[target.Start] = l.address
		if l.typ.Kind == reflect.Slice { // append fills a new array without a write that can be seen
			s.noteHolders(target.Start, target.Size)
		}
	}
}

// isGlobal reports whether an object is a package-level variable.
func (s *survey) isGlobal(object vm.Object) bool {
	return object.Site.Origin != nil && object.Site.Origin.Parent() == nil
}

// target returns the object that a value points to, unless it points to only a part of one.
func (s *survey) target(t *code.Type, v []vm.Word) (vm.Object, bool) {
	if t.Kind == reflect.Interface && v[0] != 0 {
		t, v = s.machine.Unbox(v)
	}
	switch t.Kind {
	case reflect.Pointer, reflect.Slice, reflect.Chan, reflect.Map:
		if v[0] != 0 {
			object := s.machine.Object(v[0])
			return object, t.Kind != reflect.Pointer || t.Elem == object.Site.Elem && !isArray(object)
		}
	}
	return vm.Object{}, false
}
