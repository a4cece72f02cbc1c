package vm

import (
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// This file says what operations on channels order, and with what they race. It follows Go's race
// detector. Each place in a buffer is a key, counted from the oldest item. Whoever fills or empties a
// place exchanges sets with it, so a receive comes after the send of its item, and a send after the
// receive that made room for it. Items of size zero have no places: one key gathers all their uses.

// The keys of a channel, as offsets from its address.
const (
	closeKey = chanClosed
	timerKey = chanTimer
	placeKey = chanWords // and on
)

// look notes that g has learnt something from a channel that does not order it. A scenario knows what
// others have done anyway, and relies on the solution to order its data.
func (m *Machine) look(g *Goroutine) {
	if g.frame().Func.Role != load.Scenario {
		m.learnLooks()
	}
}

// orderTransfer accounts for an item that g has sent or received on channel p. If a sleeper has taken
// that item, or has filled the room that it leaves, that is the partner.
func (m *Machine) orderTransfer(g, partner *Goroutine, p Word, arm *code.Case) {
	c, h := m.channel(p), &m.history
	if c[chanCap] > 0 && arm.Type.Elem.Size > 0 {
		m.look(g) // which item or place it gets depends on what others have taken
	}
	if !h.on {
		return
	}
	sender, receiver := g, partner
	if !arm.Send {
		sender, receiver = partner, g
	}
	if sender != nil && m.learnUsage(p+chanClosed, 1, atomicOnly) == mixed {
		m.remember(sender, sending(p).by(sender))
	}
	switch {
	case c[chanCap] == 0:
		order(sender, receiver)
		order(receiver, sender)
	case arm.Type.Elem.Size == 0:
		h.visit(g, p+placeKey)
		if partner != nil {
			h.visit(partner, p+placeKey)
		}
	case arm.Send:
		m.fillPlace(sender, p, c[chanLen])
		if receiver != nil {
			m.emptyPlace(receiver, p, 0)
		}
	default:
		m.emptyPlace(receiver, p, c[chanLen])
		if sender != nil {
			m.fillPlace(sender, p, c[chanLen])
		}
	}
}

// visit is acquire and then release.
func (h *history) visit(g *Goroutine, address Word) {
	h.acquire(g, address)
	h.release(g, address)
}

// fillPlace accounts for a send on channel p, behind the given number of items.
func (m *Machine) fillPlace(g *Goroutine, p, items Word) {
	h, place := &m.history, p+placeKey+items
	left := h.released(place)
	if left&m.pendingEpochs() != 0 {
		m.learn(&m.Facts.wraps[m.siteOf(p)])
	}
	h.replace(place, g.after)
	g.after |= left
}

// emptyPlace accounts for a receive from channel p, which leaves the given number of items. The first
// place becomes the last.
//
// Many a buffer is so large that no place is used twice. To keep apart what each receiver left would
// then only tell states apart. So one empty place gathers it all, until a send is seen to get there.
func (m *Machine) emptyPlace(g *Goroutine, p, items Word) {
	const most = 1 << 30 // no run gets round a larger buffer
	h, first, before := &m.history, p+placeKey, g.after
	h.acquire(g, first)
	h.keys = slices.DeleteFunc(h.keys, func(k key) bool { return k.address == first })
	last := first + min(m.channel(p)[chanCap], most) - 1
	pending := m.pendingEpochs()
	for i := range h.keys {
		k := &h.keys[i]
		if k.address < first || baseOf(k.address) != baseOf(p) {
			continue
		}
		k.address--
		if k.address >= first+items && k.after&pending != 0 && !m.Facts.wraps[m.siteOf(p)] {
			last = min(last, k.address)
		}
	}
	h.replace(last, h.released(last)|before)
}

// To the race detector, a send reads whether its channel is closed, and a close writes that.

func sending(p Word) access { return access{start: p + chanClosed, size: 1, atomic: true} }
func closing(p Word) access { return access{start: p + chanClosed, size: 1, write: true} }

// orderClose accounts for g's closing of channel p.
//
// A send that is yet to come will panic, which says better than a race what is wrong. So that send
// counts as a race only in a program that might recover from the panic.
func (m *Machine) orderClose(g *Goroutine, p Word) {
	if m.recovers && !m.Facts.PastRace {
		m.sawBystanders = true
		for _, other := range m.goroutines {
			if other != g && other.offersToSend(p) {
				m.race(sending(p).by(other), closing(p).by(g), Race{Closing: true})
			}
		}
	}
	if m.history.on && m.learnUsage(p+chanClosed, 1, mutable) == mixed {
		if send, found := m.history.rival(g, closing(p)); found {
			m.race(send, closing(p).by(g), Race{Closing: true})
		}
		if m.recovers {
			m.remember(g, closing(p).by(g))
		}
	}
	m.history.release(g, p+closeKey)
}

// checkLateSend accounts for g's attempt to send on the closed channel p.
func (m *Machine) checkLateSend(g *Goroutine, p Word) {
	if !m.recovers {
		return
	}
	m.look(g)
	if m.history.on {
		m.learnUsage(p+chanClosed, 1, atomicOnly)
	}
	if closed, found := m.history.rival(g, sending(p)); found {
		m.race(closed, sending(p).by(g), Race{Closing: true})
	}
}

// offersToSend reports whether g rests at a send on channel p.
func (g *Goroutine) offersToSend(p Word) bool {
	return g.at != nil && g.at.Op == code.OpSelect &&
		slices.ContainsFunc(g.at.Cases, func(arm code.Case) bool { return arm.Send && g.top[arm.Chan] == p })
}
