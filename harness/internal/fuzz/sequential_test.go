package fuzz

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// sequential is a generated program with one goroutine and one outcome: all that it prints.
type sequential struct{ statements []string }

func generateSequential(seed uint64) sequential {
	random := rand.New(rand.NewPCG(seed, 1))
	var p sequential
	for range 3 + random.IntN(4) {
		p.statements = append(p.statements, expand(random, "$statement", 3))
	}
	return p
}

var nonterminal = regexp.MustCompile(`\$[a-z]+\d*`)

// expand fills the holes of text from the grammar, to about the given depth.
func expand(random *rand.Rand, text string, depth int) string {
	return nonterminal.ReplaceAllStringFunc(text, func(hole string) string {
		rule := grammar[hole[1:]]
		forms := rule.forms
		if depth <= 0 || random.IntN(4) == 0 {
			forms = forms[:rule.leaves]
		}
		return expand(random, forms[random.IntN(len(forms))], depth-1)
	})
}

// function has a point between any two statements, at which a search saves the state and loads it again.
func (p sequential) function(name string) string {
	return "func " + name + `() string {
s, a, b, text, list := newState(), 1, 2, "text", []int{5, 6, 7}
bump := func() int { a, b, text, list = a+b, b+1, text[:min(len(text), 3)]+"!", []int{b, list[0], a}; return a }
` + strings.Join(p.statements, "\npause()\n") + `
s.show(bump(), text, list)
return s.finish()
}`
}

func (p sequential) right() bool { return true }

func (p sequential) smaller() (programs []specimen) {
	for i := range p.statements {
		programs = append(programs, sequential{slices.Delete(slices.Clone(p.statements), i, i+1)})
	}
	return programs
}
