package memo_test

import (
	"turnstile/exercises/memo"
	"turnstile/harness/scenario"
	"turnstile/scenarios/caches"
	"turnstile/scenarios/drive"
)

// Checks lists the visible checks, smallest first.
func Checks() []scenario.Check {
	family := caches.Of(memo.New[int, int])
	return []scenario.Check{
		drive.Basic(family.Callers(caches.Source{Keys: 1}, 2, 2).Rush(0)),
		family.Callers(caches.Source{Keys: 1}, 3, 3).Rush(0),
		family.Callers(caches.Source{Keys: 1}, 3, 3).Any(0),
		family.Bystanders(2, 1),
		family.Callers(caches.Source{Keys: 1, Failures: 1}, 2, 4).Rush(0),
		family.Callers(caches.Source{Keys: 1, Failures: 2}, 2, 4).Rush(0),
		family.Callers(caches.Source{Keys: 1, Failures: 1}, 3, 3).Any(0),
		family.Callers(caches.Source{Keys: 2}, 3, 3).Any(0),
		family.Callers(caches.Source{Keys: 2, Failures: 1, Nested: true}, 2, 2).Any(0),
		family.Callers(caches.Source{Keys: 3, Nested: true}, 2, 2).Rush(0),
		caches.Oddities(memo.New[any, any]),
		family.Callers(caches.Source{Keys: 2, Failures: 3}, 5, 16).Long(0),
		drive.Both(family.Callers(caches.Source{Keys: 1}, 2, 2), family.Callers(caches.Source{Keys: 2, Failures: 1}, 2, 4)).Long(0),
	}
}
