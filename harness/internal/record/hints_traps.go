package record

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/trace"
)

// This file has the hints for Go's own traps, which are mistakes about the language more than about synchronisation.

// usesCopy looks for a copy that this run has used in place of the original, or has raced in making.
func (e *ending) usesCopy() string {
	for _, c := range e.copies() {
		if !slices.ContainsFunc(c.uses, func(pos token.Pos) bool { return e.reached[e.place(pos)] }) && !e.racesInMaking(c) {
			continue
		}
		name, at := c.variable.Name(), e.line(e.place(c.variable.Pos()))
		harm := e.quote(c.part) + " is a copy that no other goroutine sees"
		if !c.isLock {
			harm = "what it writes to " + e.quote(c.part) + " is lost"
		}
		switch c.how {
		case byReceiver:
			method := c.made.(*ast.FuncDecl)
			return fmt.Sprintf("%s has a value receiver at %s, so each call works on its own copy of %s, and %s. Write (%s *%s).",
				method.Name.Name, at, name, harm, name, e.text(method.Recv.List[0].Type))
		case byParameter:
			return fmt.Sprintf("%s is passed by value at %s, so %s. Pass a pointer.", name, at, harm)
		case byRange:
			return fmt.Sprintf("range copies each element of %s into %s at %s, so %s. Range over the index, and use the element in place.",
				e.quote(c.source), name, at, harm)
		}
		return fmt.Sprintf("The assignment at %s copies %s, so %s. Take its address with &.", at, e.quote(c.source), harm)
	}
	return ""
}

// racesInMaking reports whether one side of the race is the read that makes a copy.
func (e *ending) racesInMaking(c *copied) bool {
	return slices.ContainsFunc(e.draft.Race, func(a trace.Access) bool { return !a.Write && a.At == e.place(c.variable.Pos()) })
}

// receiverCopiedBy returns the line of the value receiver that l has most likely read for. That copy is
// made on the caller's behalf, before any line of the method runs.
func (e *ending) receiverCopiedBy(l *lane) (at trace.Place) {
	for _, c := range e.copies() {
		if method, ok := c.made.(*ast.FuncDecl); ok && c.how == byReceiver && (at.Line == 0 || containsWord(l.said, method.Name.Name)) {
			at = e.place(c.variable.Pos())
		}
	}
	return at
}

// condWithoutLock explains a panic at a Cond's nil L, whether its Wait or the student's line has used that.
func (e *ending) condWithoutLock() string {
	const advice = "%[1]s is a Cond whose L is nil. Make it with sync.NewCond(&mu), or set %[1]s.L before its first use."
	if e.fault == fault.Panic && e.culprit.bareCond != nil {
		return fmt.Sprintf(advice, e.name(e.culprit.bareCond))
	}
	if s := e.fatalOperand(); s != nil {
		if field, ok := s.operand.(*ast.SelectorExpr); ok && field.Sel.Name == "L" && e.kindOfType(pointee(e.typeOf(field.X))) == cond {
			return fmt.Sprintf(advice, e.text(field.X))
		}
	}
	return ""
}

// unlocksWhatIsFree explains the unlocking of a mutex that is not locked, by Unlock or by a Cond's Wait.
func (e *ending) unlocksWhatIsFree() string {
	i := slices.IndexFunc(e.fatalReads, func(v *variable) bool { return v.kind == mutex || v.kind == rwMutex })
	if e.fault != fault.Panic || i < 0 || !strings.Contains(e.halt.Message, "of unlocked") {
		return ""
	}
	l, v, at := e.culprit, e.fatalReads[i], e.place(e.halt.Pos)
	text := fmt.Sprintf("%s unlocks %s at %s, and it is not locked in that way.", l.name, e.name(v), e.line(at))
	if v.kind == mutex {
		text = fmt.Sprintf("%s unlocks %s at %s, and nobody holds it.", l.name, e.name(v), e.line(at))
	}
	if containsWord(e.lineText(at), "Wait") {
		text = fmt.Sprintf("Wait at %s unlocks the Cond's own lock %s%s, so %s has to hold that one.",
			e.line(at), e.name(v), either(e.madeAt(v) == "", "", ", made"+e.madeAt(v)), l.name)
	}
	if len(l.holds) > 0 {
		h := l.holds[len(l.holds)-1]
		return fmt.Sprintf("%s What it holds is %s, from %s.", text, e.name(h.lock), e.citeHold(h))
	}
	if j := e.actions.latest(func(a action) bool { return a.on == v && a.verb == gives }); j >= 0 {
		return fmt.Sprintf("%s %s had unlocked it at %s.", text, e.actions[j].by.name, e.cite(e.actions[j]))
	}
	return text
}

// usesNil explains a panic at a channel or a map that was never made.
func (e *ending) usesNil() string {
	if e.fault != fault.Panic || !strings.Contains(e.halt.Message, "nil channel") && !strings.Contains(e.halt.Message, "nil map") {
		return ""
	}
	return sentences(e.tellNil(e.culprit), "A channel or a map has to be made with make.")
}

// addsInside looks for a goroutine that adds itself to a WaitGroup, which Wait may have passed by then.
func (e *ending) addsInside() string {
	if e.fault != fault.Safety && e.fault != fault.Race && e.fault != fault.Panic {
		return ""
	}
	for _, tree := range e.trees {
		for node := range ast.Preorder(tree) {
			if statement, ok := node.(*ast.GoStmt); ok && e.reached[e.place(statement.Go)] {
				if add := e.ownAdd(statement); add != nil {
					return fmt.Sprintf("%s at %s is inside the goroutine, so Wait can find the count at 0 and return before that has started. "+
						"Call Add before the go statement at %s.", e.quote(add), e.line(e.place(add.Pos())), e.line(e.place(statement.Go)))
				}
			}
		}
	}
	return ""
}

// sharesPackageVariable looks for state in the package, when a scenario uses the solution twice over.
func (e *ending) sharesPackageVariable() string {
	note := e.tellPackageVariables()
	switch {
	case note == "":
	case e.constructed > 1:
		return note + " Two were made here, and they get in each other's way. Keep all state in the struct."
	case e.constructed == 0 && e.scenarioCalls() > 1:
		return note + " Keep the state of a call in its local variables."
	}
	return ""
}

// scenarioCalls counts the calls that the scenario's goroutines have made into the student's code.
func (e *ending) scenarioCalls() int {
	calls := 0
	for _, l := range e.lanes {
		if l.Name != "" {
			calls += l.calls
		}
	}
	return calls
}

// tellPackageVariables names the package's variables that a solution has changed or waited on.
func (e *ending) tellPackageVariables() string {
	const most = 3
	if !e.isExercise {
		return "" // a program is entitled to them
	}
	var shared []*variable
	for _, a := range e.actions {
		if a.on != nil && a.on.owner.global && a.verb != reads && !slices.Contains(shared, a.on) {
			shared = append(shared, a.on)
		}
	}
	if len(shared) == 0 {
		return ""
	}
	slices.SortStableFunc(shared, func(v, w *variable) int { return int(v.kind) - int(w.kind) }) // data before locks
	users := either(e.constructed > 0, "everything that New makes", "every call")
	if len(shared) == 1 {
		return fmt.Sprintf("%s is a package variable, so it is shared by %s.", e.name(shared[0]), users)
	}
	return fmt.Sprintf("%s are package variables, so they are shared by %s.", e.enumerate(shared[:min(len(shared), most)]), users)
}

// writesCallersSlice looks for a write to the elements of a slice that the scenario passed in.
func (e *ending) writesCallersSlice() string {
	if e.writeToScenario == nil || e.fault != fault.Safety {
		return ""
	}
	return fmt.Sprintf("%s writes to %s at %s, and that is the caller's own slice: passing a slice does not copy its elements. Clone it first.",
		e.writeToScenario.by.name, e.name(e.writeToScenario.on), e.cite(*e.writeToScenario))
}
