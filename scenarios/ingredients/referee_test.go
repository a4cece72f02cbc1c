package ingredients

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// explicable tries every way to set pairs aside for the absent smokers, one pair at a time.
func explicable(free [kinds]int, waiting [kinds]bool) bool {
	if _, found := couldSmoke(free, waiting); !found {
		return true
	}
	for absent := range kinds {
		first, second := needs(absent)
		rest := free
		rest[first]--
		rest[second]--
		if !waiting[absent] && rest[first] >= 0 && rest[second] >= 0 && explicable(rest, waiting) {
			return true
		}
	}
	return false
}

func TestASmokerIsNeglectedOnlyIfNoPairsExplainIt(t *testing.T) {
	const limit = 5
	for heaps := range limit * limit * limit {
		for present := range 1 << kinds {
			stock := [kinds]int{heaps % limit, heaps / limit % limit, heaps / limit / limit}
			waiting := [kinds]bool{present&1 != 0, present&2 != 0, present&4 != 0}
			_, found := neglected(stock, waiting)
			assert.Equal(t, !explicable(stock, waiting), found, "stock %v, waiting %v", stock, waiting)
		}
	}
}
