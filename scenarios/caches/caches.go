// Package caches holds the scenarios of the exercise memo: a cache that loads each key once. Read
// referee.go first.
package caches

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Cache is what the scenarios need of a solution.
type Cache[K comparable, V any] interface {
	Get(key K) (V, error)
}

// Family makes a cache of integers. Its methods make checks of such caches.
type Family func(load func(int) (int, error)) Cache[int, int]

// Of returns the family of a solution's constructor.
func Of[C Cache[int, int]](construct func(load func(int) (int, error)) C) Family {
	return func(load func(int) (int, error)) Cache[int, int] { return construct(load) }
}

// Callers sets up a cache, and goroutines that make so many calls between them, for any keys.
func (f Family) Callers(source Source, goroutines, gets int) drive.Setup {
	size := drive.Count(source.Keys, "key")
	if source.Nested {
		size += " in a chain"
	}
	if source.Failures > 0 {
		size += ", " + drive.Count(source.Failures, "failing load")
	}
	return drive.Setup{
		Size: size + ", " + drive.Count(goroutines, "caller") + ", " + drive.Count(gets, "call"),
		Start: func(t *scenario.T, c *drive.Client) {
			r := f.newCache(t, c, source, gets)
			c.Share(t, "G", goroutines, gets, func(t *scenario.T) {
				key := 1
				if source.Keys > 1 {
					key += scenario.Choose(source.Keys)
				}
				r.ask(t, key)
			})
		},
	}
}

func (r *cache) ask(t *scenario.T, key int) {
	r.client.Step(t, "calls Get(%d)", key)
	r.get(t, key)
}

// Bystanders holds the loads of the first keys, each with two callers. Meanwhile one goroutine gets
// all the other keys, and then gets them again.
func (f Family) Bystanders(keys, held int) scenario.Check {
	size := scenario.Sprintf("%d keys, %d held", keys, held)
	return drive.Script(sideBySide.Clause, size, func(t *scenario.T, c *drive.Client) {
		r := f.newCache(t, c, Source{Keys: keys}, 2)
		r.held, r.lastHeld = new(scenario.Gate), held
		drive.Numbered(t, "G", 2*held, func(t *scenario.T, i int) { r.ask(t, 1+i/2) })
		c.Settle(t)
		c.Go(t, "other", func(t *scenario.T) {
			for i := range 2 * (keys - held) {
				r.ask(t, held+1+i%(keys-held))
			}
		})
		c.Settle(t)
		r.held.Open()
	})
}

// Oddities gets keys that print alike, and values that could be taken for no value, twice each.
func Oddities[C Cache[any, any]](construct func(load func(any) (any, error)) C) scenario.Check {
	return drive.Script(faithful.Clause, "zero and nil, as keys and as values", func(t *scenario.T, _ *drive.Client) {
		entries := []struct {
			name       string
			key, value any
			loads      scenario.Counter
		}{
			{name: "0", key: 0, value: nil},
			{name: `"0"`, key: "0", value: 0},
			{name: "nil", key: nil, value: ""},
			{name: `""`, key: "", value: (*int)(nil)},
		}
		solution := construct(func(key any) (any, error) {
			for i := range entries {
				if e := &entries[i]; e.key == key {
					if e.loads.Add(1) > 1 {
						t.Breaks(single, "A load of key %s started, although one had succeeded.", e.name)
					}
					return e.value, nil
				}
			}
			t.Breaks(ownLoad, "A key was loaded that nobody had asked for.")
			return nil, nil
		})
		for i := range 2 * len(entries) {
			e := &entries[i%len(entries)]
			t.Step("calls Get(%s)", e.name)
			if value, err := solution.Get(e.key); err != nil || value != e.value || e.loads.Load() == 0 {
				t.Breaks(faithful, "Get(%s) did not return what a load of that key had returned.", e.name)
			}
		}
	})
}
