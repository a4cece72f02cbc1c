package vm

import (
	"fmt"
	"reflect"
	"strconv"

	"turnstile/harness/fault"
	"turnstile/harness/internal/code"
)

const standardError = 2

// intrinsic runs a function of package machine that is no point, or reports that g stops there.
func (m *Machine) intrinsic(g *Goroutine, in *code.Instr, r []Word) bool {
	m.sawBystanders = m.sawBystanders || !ignoresBystanders(in.Op)
	switch in.Op {
	case code.OpSleep, code.OpSleepTimed:
		return m.sleep(g, in, r)
	case code.OpWake:
		r[in.Dst] = code.Bool(m.wake(g, r[in.A]))
	case code.OpSetTimer:
		r[in.Dst] = m.setTimer(in.Type, r[in.A], r[in.B], r[in.C:])
	case code.OpSetAlarm:
		m.channel(r[in.A])[chanAlarm] = r[in.B]
	case code.OpFollowAll:
		m.orderAllBefore(g)
	case code.OpBubble:
		r[in.Dst] = m.bubbleOf(g)
	case code.OpMembers:
		r[in.Dst] = Word(m.bubbleSize(g, r[in.A]))
	case code.OpEnd:
		return !m.Traits.Has(code.CountsGoroutines) || m.pause(g)
	case code.OpHasTrait:
		r[in.Dst] = code.Bool(m.Traits.Has(code.Traits(in.Imm)))
	case code.OpApproximate:
		if !m.muted {
			m.Effects |= Approximated
		}
	case code.OpCap:
		m.showRoom(g, r[in.A])
		r[in.Dst] = r[in.A+2]
	case code.OpSkipDelay:
		if m.uses(DelayLoops) { // Dst is A
			r[in.Dst] = m.extreme(in.Type, r[in.A], r[in.B], true)
		}
	case code.OpFail:
		halt := &Halt{Fault: fault.Kind(m.text(r[in.A])), Message: m.text(r[in.B])}
		if in.Imm == code.WithPromise {
			halt.Promise = m.text(r[in.C])
		}
		panic(halt)
	case code.OpUnsupported:
		refuse("the checker does not support " + m.text(r[in.A]))
	case code.OpPrint:
		m.print(g, int(r[in.A]), m.text(r[in.B]))
	case code.OpPrintBuiltin:
		if m.Recording {
			m.print(g, standardError, m.builtinText(in.Type, r[in.A:])+m.text(r[in.B]))
		}
	case code.OpArgument:
		r[in.Dst] = Word(m.Argument)
	case code.OpDescribe:
		var args [5]Word
		gather(args[:], r, in.Words)
		m.Describe(Description{m.text(args[0]), m.text(args[1]), int(args[2]), args[3] != 0, args[4] != 0})
	case code.OpEnlist:
		g.Name, g.Required = m.text(r[in.A]), true
	case code.OpName:
		r[in.Dst] = 0
		if m.Recording {
			r[in.Dst] = m.intern(g.Name)
		}
	case code.OpNote:
		m.tell(Event{Kind: Noted, Goroutine: g, Text: m.text(r[in.A])})
	case code.OpReflect:
		m.reflect(g, in, r)
	default:
		panic(fmt.Sprintf("no such operation: %d", in.Op))
	}
	return true
}

// ignoresBystanders lists the frequent intrinsics that are known to use no goroutine but their caller
// and sleepers. It is safe to leave one out.
func ignoresBystanders(op code.Op) bool {
	switch op {
	case code.OpSleep, code.OpSleepTimed, code.OpWake, code.OpSetTimer, code.OpEnd, code.OpHasTrait, code.OpSkipDelay,
		code.OpPrintBuiltin, code.OpReflect:
		return true
	}
	return false
}

func (m *Machine) print(g *Goroutine, stream int, text string) {
	if m.Print != nil {
		m.Print(stream, text)
	}
	m.tell(Event{Kind: Printed, Goroutine: g, Text: text})
}

// builtinText formats a value as the built-in print does.
func (m *Machine) builtinText(t *code.Type, v []Word) string {
	switch {
	case t.Kind == reflect.Float32:
		return strconv.FormatFloat(toFloat(v[0]), 'g', -1, 32)
	case t.Kind == reflect.Slice:
		return fmt.Sprintf("[%d/%d]%#x", v[1], v[2], v[0])
	case t.Kind == reflect.Interface:
		return fmt.Sprintf("(%#x,%#x)", v[0], v[1])
	case len(t.Pointers) > 0:
		return fmt.Sprintf("%#x", v[0])
	}
	return fmt.Sprint(m.export(t, v))
}
