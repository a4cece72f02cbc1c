package banks

// An unsafe state is one with a knot: a group of clients, none of which could get the rest of its
// claim even if everybody outside the group gave everything back. The referee looks for one by trying
// every group. That is plainly what unsafe means, and it is no way to run a bank: each further
// client doubles its time.

// knot returns the names of a group that is a knot, or nil. The group is made of the given members,
// and of any of the candidates.
func (l *ledger) knot(members, candidates []*client) []string {
	if len(candidates) > 0 {
		if names := l.knot(append(members, candidates[0]), candidates[1:]); names != nil {
			return names
		}
		return l.knot(members, candidates[1:])
	}
	var names []string
	for _, c := range members {
		if !c.heldUpBy(members) {
			return nil
		}
		names = append(names, c.name)
	}
	return names
}

// heldUpBy reports whether the others in a group hold so much that c cannot have its whole claim.
func (c *client) heldUpBy(group []*client) bool {
	for kind, claim := range c.claim {
		for _, other := range group {
			if other != c {
				claim += other.held[kind].Load()
			}
		}
		if claim > c.total[kind] {
			return true
		}
	}
	return false
}
