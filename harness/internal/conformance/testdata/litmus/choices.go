package litmus

import (
	"iter"
	"math/rand"
	randv2 "math/rand/v2"
	"slices"
	"sync"
)

func choices() []Test {
	return []Test{
		{Name: "Intn is any number", Outcomes: oneOf("0", "1", "2"), Run: func() string { return outcome(rand.Intn(3)) }},
		{Name: "N is any number", Outcomes: oneOf("0", "1"), Run: func() string { return outcome(randv2.N(uint8(2))) }},
		{Name: "a seed fixes nothing", Outcomes: oneOf("[0 1]", "[1 0]"), Run: func() string {
			return outcome(rand.New(rand.NewSource(1)).Perm(2))
		}},
		{Name: "a coin comes up heads in the end", Outcomes: oneOf("ends"), Run: func() string {
			for rand.Intn(2) == 0 {
			}
			return "ends"
		}},
		{Name: "a map has any order", Outcomes: oneOf("abc", "acb", "bac", "bca", "cab", "cba"), Run: func() (order string) {
			for key := range map[string]int{"a": 0, "b": 0, "c": 0} {
				order += key
			}
			return order
		}},
		{Name: "a sync.Map has any order", Outcomes: oneOf("abc", "acb", "bac", "bca", "cab", "cba"), Run: func() (order string) {
			var m sync.Map
			for _, key := range []string{"a", "b", "c"} {
				m.Store(key, 0)
			}
			for key := range m.Range {
				order += key.(string)
			}
			return order
		}},
	}
}

func others() []Test {
	return []Test{
		{Name: "Once returns when the first call has", Outcomes: oneOf("1 1"), Run: func() string {
			calls := 0
			count := sync.OnceValue(func() int { calls++; return calls })
			var a, b int
			together(func() { a = count() }, func() { b = count() })
			return outcome(a, b)
		}},
		{Name: "one LoadOrStore wins", Outcomes: oneOf("1 1", "2 2"), Run: func() string {
			var m sync.Map
			var a, b any
			together(func() { a, _ = m.LoadOrStore(0, 1) }, func() { b, _ = m.LoadOrStore(0, 2) })
			return outcome(a, b)
		}},
		{Name: "a Pool may forget", Outcomes: oneOf("old", "new"), Run: func() string {
			pool := sync.Pool{New: func() any { return "new" }}
			pool.Put("old")
			return outcome(pool.Get())
		}},
		{Name: "Pull orders memory", Outcomes: oneOf("1 2"), Run: func() string {
			next, stop := iter.Pull(slices.Values([]int{1, 2, 3}))
			defer stop()
			var a, b int
			together(func() { a, _ = next() })
			together(func() { b, _ = next() })
			return outcome(a, b)
		}},
	}
}
