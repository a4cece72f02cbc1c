// Package rules enforces what an exercise does not allow. It judges what names resolve to, so no
// alias, embedding, dot import or interface hides a means of synchronisation.
//
// All of the exercise's own package is judged. Of the student's other packages, which several
// exercises may share, only what the exercise reaches is.
//
// [Check] finds that code (reach.go), lists the means of synchronisation that each piece of its syntax
// uses (means.go), and asks [exercise.Rules] about each.
package rules

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"turnstile/harness/exercise"
	"turnstile/harness/internal/load"
)

// Violation is a use of something that the rules do not allow.
type Violation struct {
	Position token.Position
	Cause    string
}

// Check returns the first violation in solution, a package of program, or nil.
func Check(program *load.Program, solution *load.Package, rules exercise.Rules) *Violation {
	if len(rules.Forbid)+len(rules.Only) == 0 {
		return nil
	}
	code := reach(program, solution)
	finder := newFinder(program, code)
	var violation *Violation
	inspect(code, func(info *types.Info, node ast.Node) {
		for _, use := range finder.uses(info, node) {
			if violation == nil && !rules.Allows(use.means) {
				violation = &Violation{program.Fset.PositionFor(node.Pos(), false), explain(use, rules)}
			}
		}
	})
	return violation
}

func explain(use use, rules exercise.Rules) string {
	cause := use.what + " is not allowed in this exercise"
	switch {
	case use.means == exercise.DataChannels:
		return cause + ": a channel may carry only struct{}, bool, integers or such channels"
	case len(rules.Only) > 0 && !slices.Contains(rules.Forbid, use.means):
		return fmt.Sprintf("%s: synchronise with nothing but %s", cause, inWords(rules.Only))
	}
	return cause
}

func inWords(means []string) string {
	words := strings.Join(means, ", ")
	return strings.Replace(words, exercise.LoadsAndStores, "the Load and Store operations of sync/atomic", 1)
}
