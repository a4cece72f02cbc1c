package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// The words of a channel. Its buffer is a linked list, so that a state holds no empty slots. An item is a
// pointer to the next, and then the value. Values of size zero are only counted.
const (
	chanCap = iota
	chanLen
	chanClosed
	chanTimer
	chanHead // for a timer, the item that it delivers
	chanTail
	chanWords

	chanAlarm = chanTail // for a timer on a virtual clock, its machine.Alarm
)

// The states of a timer, as package machine numbers them.
const (
	timerStopped = iota
	timerOnce
)

func (m *Machine) channel(p Word) []Word { return m.words(p, chanWords) }

func (m *Machine) makeChan(site *code.Site, capacity Word, itemSize int32) Word {
	if impossible(capacity, itemSize) {
		panic(runtimeError("makechan: size out of range"))
	}
	return m.clone(site, []Word{chanCap: capacity, chanTail: 0})
}

// queueOf returns the key on which those who send or receive on a channel sleep.
func queueOf(channel Word, send bool) Word { return channel + code.Bool(send) }

// armed reports whether p is the channel of a timer that is running.
func (m *Machine) armed(p Word) bool { return p != 0 && m.channel(p)[chanTimer] != timerStopped }

func (m *Machine) buffered(p Word) bool { return p != 0 && m.channel(p)[chanCap] > 0 }

// ready reports whether a send or a receive on p would not block.
func (m *Machine) ready(p Word, send bool) bool {
	c := m.channel(p)
	if c[chanClosed] != 0 || send && c[chanLen] < c[chanCap] || !send && c[chanLen] > 0 {
		return true
	}
	return m.firstWait(queueOf(p, !send)) >= 0
}

// arms lists what g may do at a select. The number after those of the cases stands for taking the
// default or, without one, falling asleep. The list is valid until the next call.
func (m *Machine) arms(g *Goroutine, in *code.Instr, r []Word) []int {
	arms := m.choices[:0]
	ready, others := false, false // some case is ready; some case waits for another goroutine
	for i := range in.Cases {
		arm := &in.Cases[i]
		switch p := r[arm.Chan]; {
		case p == 0:
		case m.armed(p) && m.channel(p)[chanAlarm] == 0:
			arms = append(arms, i)
		case m.armed(p): // on a virtual clock, a timer is ready exactly from when it is due
			if m.rung(m.channel(p)[chanAlarm]) {
				arms, ready = append(arms, i), true
			}
		case !g.Asleep && m.ready(p, arm.Send):
			arms, ready = append(arms, i), true
		default:
			others = true
		}
	}
	// To wait for timers alone, there is no need to queue.
	if !ready && !g.Asleep && (in.Imm == code.WithDefault || others || len(arms) == 0) {
		arms = append(arms, len(in.Cases))
	}
	m.choices = arms
	return arms
}

// communicate runs a select, or reports that g stops there.
func (m *Machine) communicate(g *Goroutine, in *code.Instr, r []Word) bool {
	if !m.mayPass() {
		return false
	}
	choice := m.choice
	if m.allowance == nextPoint {
		arms := m.arms(g, in, r)
		if len(arms) != 1 {
			return false
		}
		choice = arms[0]
	}
	m.synchronise(g)
	m.leaveQueues(g)
	switch {
	case choice < len(in.Cases):
		m.exchange(g, in, r, choice)
	case in.Imm == code.WithDefault:
		conclude(in, r, -1, false)
		if slices.ContainsFunc(in.Cases, func(arm code.Case) bool { return m.buffered(r[arm.Chan]) }) {
			m.look(g) // it may have learnt that others have filled or emptied the buffer
		}
	default:
		g.Asleep = true
		for i, arm := range in.Cases {
			if p := r[arm.Chan]; p != 0 {
				m.waits = append(m.waits, wait{key: queueOf(p, arm.Send), goroutine: g, arm: i})
			}
		}
		return false
	}
	return true
}

// conclude fills in the result of a select, with zeros for what is received.
func conclude(in *code.Instr, r []Word, arm int, ok bool) {
	clear(r[in.Dst : in.Dst+in.N])
	r[in.Dst], r[in.Dst+1] = Word(arm), code.Bool(ok)
}

// caseValue returns the registers that a case sends from or receives into.
func caseValue(arm *code.Case, r []Word) []Word { return r[arm.Value : arm.Value+arm.Type.Elem.Size] }

// exchange runs a case of a select that is ready.
func (m *Machine) exchange(g *Goroutine, in *code.Instr, r []Word, choice int) {
	arm := &in.Cases[choice]
	p, value := r[arm.Chan], caseValue(arm, r)
	if m.readOnly(p) {
		m.checkWritable(p)
	}
	conclude(in, r, choice, true)
	m.tell(Event{Kind: Communicated, Goroutine: g, Address: p, Size: int(code.Bool(arm.Send))})
	c := m.channel(p)
	switch {
	case arm.Send && c[chanClosed] != 0:
		m.checkLateSend(g, p)
		panic(runtimeError("send on closed channel"))
	case arm.Send:
		receiver, theirs := m.serve(g, p, false, true)
		m.orderTransfer(g, receiver, p, arm)
		if receiver != nil {
			copy(theirs, value)
		} else {
			m.enqueue(p, arm.Type, value)
		}
	case c[chanTimer] != timerStopped:
		m.Effects |= Timed
		m.history.acquire(g, p+timerKey)
		copy(value, m.words(c[chanHead]+1, len(value)))
		if c[chanTimer] == timerOnce {
			c[chanTimer], c[chanHead] = timerStopped, 0
		}
	case c[chanLen] > 0:
		m.dequeue(p, value)
		sender, theirs := m.serve(g, p, true, true)
		m.orderTransfer(g, sender, p, arm)
		if sender != nil {
			m.enqueue(p, arm.Type, theirs)
		}
	case c[chanClosed] != 0:
		if m.buffered(p) {
			m.look(g) // it learns that others have taken what was left
		}
		m.history.acquire(g, p+closeKey)
		r[in.Dst+1] = 0
	default:
		sender, theirs := m.serve(g, p, true, true)
		m.orderTransfer(g, sender, p, arm)
		copy(value, theirs)
	}
}

// serve ends the select of the first goroutine that sleeps to send or receive on p. It returns that
// goroutine, or nil, and the registers of its value.
func (m *Machine) serve(waker *Goroutine, p Word, send, ok bool) (*Goroutine, []Word) {
	i := m.firstWait(queueOf(p, send))
	if i < 0 {
		return nil, nil
	}
	g, arm := m.waits[i].goroutine, m.waits[i].arm
	conclude(g.at, g.top, arm, ok)
	m.rouse(waker, g, p)
	return g, caseValue(&g.at.Cases[arm], g.top)
}

func (m *Machine) newItem(t *code.Type, value []Word) Word {
	item := m.allocate(t.Parts, 1+len(value))
	copy(m.words(item+1, len(value)), value)
	return item
}

func (m *Machine) enqueue(p Word, t *code.Type, value []Word) {
	m.channel(p)[chanLen]++
	if len(value) == 0 {
		return
	}
	item := m.newItem(t, value)
	c := m.channel(p)
	if c[chanTail] == 0 {
		c[chanHead] = item
	} else {
		m.mem[indexOf(c[chanTail])] = item
	}
	c[chanTail] = item
}

func (m *Machine) dequeue(p Word, value []Word) {
	c := m.channel(p)
	c[chanLen]--
	if len(value) == 0 {
		return
	}
	item := m.words(c[chanHead], 1+len(value))
	copy(value, item[1:])
	c[chanHead] = item[0]
	if item[0] == 0 {
		c[chanTail] = 0
	}
}

func (m *Machine) close(g *Goroutine, p Word) {
	if p == 0 {
		panic(runtimeError("close of nil channel"))
	}
	if m.channel(p)[chanClosed] != 0 {
		if m.recovers {
			m.look(g)
		}
		panic(runtimeError("close of closed channel"))
	}
	m.checkWritable(p)
	m.orderClose(g, p)
	m.channel(p)[chanClosed] = 1
	for m.firstWait(queueOf(p, false)) >= 0 {
		receiver, _ := m.serve(g, p, false, false)
		order(g, receiver)
	}
	// A sender tries again, and panics then.
	for i := m.firstWait(queueOf(p, true)); i >= 0; i = m.firstWait(queueOf(p, true)) {
		sender := m.waits[i].goroutine
		m.leaveQueues(sender)
		m.tell(Event{Kind: Woke, Goroutine: g, Other: sender, Address: p})
	}
}

// setTimer starts or stops the timer of channel p, which is to deliver value. It returns the former state.
func (m *Machine) setTimer(t *code.Type, p, state Word, value []Word) Word {
	m.history.release(m.running, p+timerKey)
	item := Word(0)
	if state != timerStopped {
		item = m.newItem(t, value[:t.Elem.Size])
		m.Effects |= Armed
	}
	c := m.channel(p)
	former := c[chanTimer]
	c[chanTimer], c[chanHead] = state, item
	return former
}
