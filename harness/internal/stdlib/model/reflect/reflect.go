// Package reflect is the one function of reflect that tests cannot do without.
package reflect

import "turnstile/harness/internal/stdlib/model/machine"

func DeepEqual(x, y any) bool { return new(comparison).equal(x, y) }

// comparison remembers the pointers that it is following, so that a cycle ends.
type comparison struct{ following [][2]any }

func (c *comparison) equal(x, y any) bool {
	if !machine.SameType(x, y) {
		return false
	}
	switch machine.KindOf(x) {
	case machine.Func:
		return machine.IsNil(x) && machine.IsNil(y)
	case machine.Pointer:
		return x == y || !machine.IsNil(x) && !machine.IsNil(y) && c.equalTargets(x, y)
	case machine.Array, machine.Struct:
		return c.equalParts(x, y)
	case machine.Slice:
		return machine.IsNil(x) == machine.IsNil(y) && c.equalParts(x, y)
	case machine.Map:
		return machine.IsNil(x) == machine.IsNil(y) && c.equalEntries(x, y)
	}
	return x == y
}

func (c *comparison) equalTargets(x, y any) bool {
	pair := [2]any{x, y}
	for _, outer := range c.following {
		if outer == pair {
			return true
		}
	}
	c.following = append(c.following, pair)
	equal := c.equal(machine.Index(x, 0), machine.Index(y, 0))
	c.following = c.following[:len(c.following)-1]
	return equal
}

func (c *comparison) equalParts(x, y any) bool {
	n := machine.Len(x)
	if n != machine.Len(y) {
		return false
	}
	for i := range n {
		if !c.equal(machine.Index(x, i), machine.Index(y, i)) {
			return false
		}
	}
	return true
}

func (c *comparison) equalEntries(x, y any) bool {
	n := machine.Len(x)
	if n != machine.Len(y) {
		return false
	}
	entryOf := make(map[any]int, n)
	for j := range n {
		entryOf[machine.Key(y, j)] = j
	}
	for i := range n {
		j, found := entryOf[machine.Key(x, i)]
		if !found || !c.equal(machine.Index(x, i), machine.Index(y, j)) {
			return false
		}
	}
	return true
}
