package banks

// loan is what one client holds, and the most that it may come to hold.
type loan struct {
	name        string
	claim, held []int
}

// unpayable names the clients that cannot be seen through to the end of their claims. It uses up
// its arguments.
func unpayable(free []int, loans []loan) (names []string) {
	for before := -1; len(loans) != before; {
		before = len(loans)
		open := loans[:0]
		for _, l := range loans {
			if !l.repay(free) {
				open = append(open, l)
			}
		}
		loans = open
	}
	for _, l := range loans {
		names = append(names, l.name)
	}
	return names
}

// repay adds the loan to free, if free covers the rest of the claim.
func (l loan) repay(free []int) bool {
	for kind, claim := range l.claim {
		if claim-l.held[kind] > free[kind] {
			return false
		}
	}
	for kind, held := range l.held {
		free[kind] += held
	}
	return true
}

// clone and equal spare every run of the checker the loading of package slices.
func clone(amounts []int) []int { return append([]int(nil), amounts...) }

func equal(a, b []int) bool {
	for i := range a {
		if a[i] != b[i] {
			return false
		}
	}
	return true
}
