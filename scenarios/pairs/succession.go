package pairs

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// call is one of the two calls on a value, with the name of the goroutine that makes it.
type call struct {
	name string
	body func(t *scenario.T)
}

// succession samples histories in which n values are made and used over time. Each move makes a new
// value or starts one of the calls that are still to come, and then everything settles. So a value may
// be made while others are waited on, or are done with.
func succession(promise, noun string, n int, newValue func(c *drive.Client) [2]call) scenario.Check {
	size := drive.Count(n, noun) + ", made one after another"
	return drive.Sample(drive.Script(promise, size, func(t *scenario.T, c *drive.Client) {
		var toCome []call
		for made := 0; made < n || len(toCome) > 0; c.Settle(t) {
			if move := scenario.Choose(len(toCome) + min(1, n-made)); move < len(toCome) {
				t.Go(toCome[move].name, toCome[move].body)
				toCome = append(toCome[:move], toCome[move+1:]...)
			} else {
				made++
				t.Note("calls New")
				toCome = append(toCome, numbered(c, made, newValue(c))...)
			}
		}
	}))
}

// numbered gives the calls on one value its number, and has each settle check that they wait for
// nothing but each other. The value's own referee would not tell: it expects such a wait to end as a
// deadlock, but a call on another value may free it.
func numbered(c *drive.Client, number int, pair [2]call) (calls []call) {
	var begun, returned scenario.Counter
	c.OnSettle(func(t *scenario.T) {
		if begun.Load() == len(pair) && returned.Load() < len(pair) {
			t.KeptWaitingf("%s%d and %s%d had both called, but one was left waiting.", pair[0].name, number, pair[1].name, number)
		}
	})
	for _, one := range pair {
		calls = append(calls, call{drive.Name(one.name, number), func(t *scenario.T) {
			begun.Add(1)
			one.body(t)
			returned.Add(1)
		}})
	}
	return calls
}
