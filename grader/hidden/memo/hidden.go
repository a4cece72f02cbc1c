// Package memo holds the hidden checks of the exercise of that name.
package memo

import (
	"turnstile/exercises/memo"
	"turnstile/harness/scenario"
	"turnstile/scenarios/caches"
	"turnstile/scenarios/drive"
)

// Checks lists the hidden checks, smallest first.
func Checks() []scenario.Check {
	family := caches.Of(memo.New[int, int])
	return []scenario.Check{
		family.Callers(caches.Source{Keys: 1}, 4, 4).Any(0),
		family.Callers(caches.Source{Keys: 1, Failures: 2}, 3, 3).Rush(0),
		family.Callers(caches.Source{Keys: 4, Failures: 1, Nested: true}, 4, 10).Long(0),
		drive.Soak(family.Callers(caches.Source{Keys: 1, Failures: 20}, 2, 44).Rush(0)),
		drive.Soak(family.Callers(caches.Source{Keys: 1, Failures: 1}, 270, 270).Rush(0)),
		drive.Soak(family.Bystanders(1100, 1)),
		drive.Soak(family.Bystanders(262, 260)),
	}
}
