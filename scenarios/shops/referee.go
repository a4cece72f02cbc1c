package shops

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	capacity = scenario.Promise{Clause: "a customer who finds the shop full is turned away at once", Fault: fault.Safety}
	welcome  = scenario.Promise{Clause: "a customer is turned away only from a full shop", Fault: fault.Safety}
	ownCut   = scenario.Promise{Clause: "a customer who stays leaves after its own haircut", Fault: fault.Safety}
	order    = scenario.Promise{Clause: "a waiting customer is cut before any that calls later", Fault: fault.Safety}
	prompt   = scenario.Promise{Clause: "barber and customers wait only for each other", Fault: fault.NeedlessWait}
)

// shop is the referee of a shop. Visits are indexed in the order of their calls.
type shop struct {
	client    *drive.Client
	solution  Shop
	chairs    int
	cuts      *drive.Callback
	customers []customer // visit i is by customers[i%len(customers)]
	refusals  []refusal  // by visit

	called, refused, served scenario.Counter // visits in all; the last two have returned
	finished                scenario.Counter // cuts in all
	// At the last settle: the visits that had been called, and those of them that were not refused.
	settledCalls, settledStays scenario.Counter
	closed                     scenario.Counter // 1 once the last visit has been cut
}

// customer stands for all the visits that give one number, since a cut does not say which it is for.
type customer struct {
	number       int
	uncut, shorn scenario.Counter // visits under way: those whose cut has not started, and those whose cut has finished
	shaggy       bool             // plain, so that a missing hand-over is a race; unused if numbers repeat
}

// refusal records which visits overlapped one that returned false. Enough of them must return true to
// have filled the chairs. Some were still under way, and may yet be refused themselves, so each new
// refusal has all the earlier ones judged again.
type refusal struct {
	horizon scenario.Counter // the visits that were called before it returned; 0 if it was not refused
	before  scenario.Counter // those that had been served before it was called
}

func (f Family) newShop(c *drive.Client, chairs, visits int, numbers []int) *shop {
	s := &shop{client: c, solution: f(chairs), chairs: chairs, cuts: c.NewCallback("cut"), refusals: make([]refusal, visits)}
	s.customers = make([]customer, len(numbers))
	for i, number := range numbers {
		s.customers[i].number = number
	}
	c.OnSettle(s.settled)
	return s
}

// repeats reports whether several visits give the same number.
func (s *shop) repeats() bool { return len(s.customers) < len(s.refusals) }

func (s *shop) visit(t *scenario.T) {
	s.client.Step(t, "arrives")
	// The visits that stayed at the last settle are ahead of this one, which must be cut after them all.
	index, before, ahead := s.called.Add(1)-1, s.served.Load(), s.settledStays.Load()
	c := &s.customers[index%len(s.customers)]
	t.Note("calls Visit(%d)", c.number)
	c.uncut.Add(1)
	if !s.repeats() {
		c.shaggy = true
	}
	if !s.solution.Visit(c.number) {
		t.Note("is turned away")
		s.refuse(t, index, before)
		return
	}
	t.Note("leaves with a haircut")
	switch {
	case c.shorn.Add(-1) < 0 || c.shaggy:
		t.Breaks(ownCut, "Visit(%d) returned true before its cut had finished.", c.number)
	case s.finished.Load() <= ahead:
		t.Breaks(order, "Customer %d was cut ahead of one that was already waiting when it called.", c.number)
	}
	s.served.Add(1)
}

// refuse judges the visit with the given index, which has returned false. before is the number of visits
// that had been served when it was called.
func (s *shop) refuse(t *scenario.T, index, before int) {
	switch c := &s.customers[index%len(s.customers)]; {
	case c.uncut.Add(-1) < 0:
		t.Breaks(ownCut, "Visit(%d) returned false, although the barber had started its cut.", c.number)
	case index < s.settledCalls.Load():
		t.Breaks(capacity, "Visit(%d) was kept waiting, and then returned false.", c.number)
	}
	s.refusals[index].before.Store(before)
	s.refusals[index].horizon.Store(s.called.Load())

	stays := make([]int, len(s.refusals)+1) // stays[n]: how many of the first n visits have not been refused
	for i := range s.refusals {
		stays[i+1] = stays[i]
		if s.refusals[i].horizon.Load() == 0 {
			stays[i+1]++
		}
	}
	for i := range s.refusals {
		if stays[i+1] > stays[i] { // visit i has not been refused
			continue
		}
		r := &s.refusals[i]
		if overlapping := stays[r.horizon.Load()] - r.before.Load(); overlapping < s.chairs {
			t.Breaks(welcome, "Visit(%d) returned false from a shop with %s, although only %d of the visits that overlapped it could end in a haircut.",
				s.customers[i%len(s.customers)].number, drive.Count(s.chairs, "chair"), overlapping)
		}
	}
	s.refused.Add(1)
}

func (s *shop) serve(t *scenario.T) {
	s.client.Step(t, "calls Serve")
	cut := s.cuts.Lend()
	s.solution.Serve(func(number int) {
		cut.Start(t)
		t.Note("cuts customer %d", number)
		c := s.find(number)
		if c == nil || c.uncut.Add(-1) < 0 {
			t.Breaks(ownCut, "The barber started to cut customer %d, who was not waiting for a haircut.", number)
		}
		cut.Finish(t)
		if !s.repeats() {
			c.shaggy = false
		}
		if s.called.Load() == len(s.refusals) {
			s.closed.Store(1)
		}
		s.finished.Add(1)
		c.shorn.Add(1)
	})
	cut.Reclaim(t)
}

func (s *shop) find(number int) *customer {
	for i := range s.customers {
		if s.customers[i].number == number {
			return &s.customers[i]
		}
	}
	return nil
}

func (s *shop) settled(t *scenario.T) {
	stays := s.called.Load() - s.refused.Load()
	switch inside := stays - s.finished.Load(); {
	case inside > s.chairs:
		t.Breaks(capacity, "%d customers were waiting or being cut, in a shop with %s.", inside, drive.Count(s.chairs, "chair"))
	case s.cuts.Running() > 0: // only a refusal is promised not to wait for a cut
	case s.served.Load() < s.finished.Load():
		t.Breaks(prompt, "A Visit had not returned, although its cut had finished.")
	case s.cuts.Lingering() > 0:
		t.Breaks(prompt, "Serve had not returned, although its cut had finished.")
	case s.cuts.Waiting() > 0 && inside > 0:
		t.Breaks(prompt, "The barber slept on, with %s waiting.", drive.Count(inside, "customer"))
	}
	s.settledCalls.Store(s.called.Load())
	s.settledStays.Store(stays)
}
