package scenariotest

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/scenarios/ingredients"
)

const kinds = 3

// explicable tries every way to set pairs aside for the absent smokers, one pair at a time.
func explicable(free [kinds]int, waiting [kinds]bool) bool {
	allLack := true
	for has := range kinds {
		rest := free
		rest[(has+1)%kinds]--
		rest[(has+2)%kinds]--
		switch {
		case slices.Min(rest[:]) < 0: // there is no pair for this one
		case waiting[has]:
			allLack = false
		case explicable(rest, waiting):
			return true
		}
	}
	return allLack
}

func TestASmokerIsNeglectedOnlyIfNoPairsExplainIt(t *testing.T) {
	const limit = 5
	for heaps := range limit * limit * limit {
		for present := range 1 << kinds {
			stock := [kinds]int{heaps % limit, heaps / limit % limit, heaps / limit / limit}
			waiting := [kinds]bool{present&1 != 0, present&2 != 0, present&4 != 0}
			_, found := ingredients.Neglected(stock, waiting)
			assert.Equal(t, !explicable(stock, waiting), found, "stock %v, waiting %v", stock, waiting)
		}
	}
}
