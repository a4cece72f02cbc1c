//go:build ignore

// Package regexp replaces the pools of the toolchain's regexp, because a pure package never changes
// its variables.
package regexp

type noPool struct{}

func (noPool) Get() any { return nil }
func (noPool) Put(any)  {}

var (
	matchPool                 [len(matchSize)]noPool
	bitStatePool, onePassPool noPool
)
