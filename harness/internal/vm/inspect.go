package vm

import (
	"fmt"
	"reflect"

	"turnstile/harness/internal/code"
)

// This file is an Observer's view of the machine. Nothing here changes it.

// Frames returns g's stack, outermost first.
func (g *Goroutine) Frames() []Frame { return g.frames }

func (g *Goroutine) next() (*code.Instr, []Word) {
	f := g.frame()
	return &f.Func.Code[f.PC], g.regs[f.base:]
}

// Next returns the operation that g is about to try, with the variable, map or channel that it reads,
// waits on, wakes or closes, or the function value that it defers.
func (g *Goroutine) Next() (op code.Op, address Word) {
	switch in, r := g.next(); in.Op {
	case code.OpLoad, code.OpLoadRaw, code.OpLookup, code.OpAcquire, code.OpSleep, code.OpSleepTimed, code.OpWake,
		code.OpClose, code.OpDefer:
		return in.Op, r[in.A]
	case code.OpLen:
		if in.Type.Kind != reflect.String {
			return in.Op, r[in.A]
		}
		return in.Op, 0
	default:
		return in.Op, 0
	}
}

// Deferred returns the function value that one of g's frames is running as a deferred call, or 0.
func (g *Goroutine) Deferred(f Frame) Word {
	if f.PC == 0 || f.Func.Code[f.PC-1].Op != code.OpNextDefer || f.Func.Code[f.PC].Op != code.OpCallValue {
		return 0
	}
	return g.regs[f.base+f.Func.Code[f.PC].A]
}

// Offer is one case of a select. A lone send or receive is a select with one case.
type Offer struct {
	Channel Word
	Send    bool
	Value   []Word // what is sent, until the goroutine runs on
}

// Offers lists the cases of the select that g is about to try, without its default.
func (g *Goroutine) Offers() []Offer {
	in, r := g.next()
	if in.Op != code.OpSelect {
		return nil
	}
	offers := make([]Offer, len(in.Cases))
	for i, arm := range in.Cases {
		offers[i] = Offer{r[arm.Chan], arm.Send, caseValue(&arm, r)}
	}
	return offers
}

// Top returns an address above all objects so far, and below all that are yet to be made.
func (m *Machine) Top() Word { return Word(len(m.mem))<<32 | lowHalf }

// Object is one allocation.
type Object struct {
	Start Word
	Size  int // in words
	Site  *code.Site
}

// Object returns the object that p points into.
func (m *Machine) Object(p Word) Object {
	return Object{Start: p &^ lowHalf, Size: m.sizeOf(p), Site: m.Sites[m.siteOf(p)]}
}

// Peek returns the n words at p, which are valid until the machine runs on.
func (m *Machine) Peek(p Word, n int) []Word { return m.words(p, n) }

// Unbox returns the dynamic type and value of an interface that is not nil.
func (m *Machine) Unbox(v []Word) (*code.Type, []Word) { return m.unbox(v) }

// Spell formats a boolean, a number or a string as fmt.Sprint does.
func (m *Machine) Spell(t *code.Type, v []Word) string {
	if t.Kind == reflect.String {
		return m.text(v[0])
	}
	return fmt.Sprint(m.export(t, v))
}

// Channel is what a channel holds.
type Channel struct {
	Len, Cap int
	Closed   bool
	Items    [][]Word // the oldest few, unless they have size zero
}

// Channel returns the channel at p, of type t, with at most n of its items.
func (m *Machine) Channel(t *code.Type, p Word, n int) Channel {
	c := m.channel(p)
	view := Channel{Len: int(c[chanLen]), Cap: int(c[chanCap]), Closed: c[chanClosed] != 0}
	for item := c[chanHead]; item != 0 && len(view.Items) < min(n, view.Len); item = m.mem[indexOf(item)] {
		view.Items = append(view.Items, m.words(item+1, int(t.Elem.Size)))
	}
	return view
}

// Entries returns at most n entries of the map at p, each a key and then a value, and how many it has.
func (m *Machine) Entries(t *code.Type, p Word, n int) (entries [][]Word, total int) {
	total = m.mapLen(p)
	for i := range min(n, total) {
		entries = append(entries, m.table(t, p).entry(i))
	}
	return entries, total
}

// Registers returns the registers of one of g's frames. They are valid until g runs on.
func (g *Goroutine) Registers(f Frame) []Word { return g.regs[f.base : f.base+f.Func.Size] }

// Objects yields the objects that a program has made or may change, oldest first.
func (m *Machine) Objects(yield func(Object) bool) {
	for base := m.romEnd + 1; base <= Word(len(m.mem)); {
		object := m.Object(base << 32)
		if !yield(object) {
			return
		}
		base += Word(object.Size) + 1
	}
}
