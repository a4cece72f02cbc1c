package locks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Exclusion checks that one goroutine is inside at a time, and that all n get through.
func (f Family) Exclusion(n, visits int) scenario.Check {
	return f.exclusion(n, visits, drive.Count(n, "goroutine"), idsExcept(n))
}

// Among is Exclusion when only some of the n goroutines ever call.
func (f Family) Among(n, visits int, ids ...int) scenario.Check {
	return f.exclusion(n, visits, scenario.Sprintf("%s of %d", names(ids), n), ids)
}

func (f Family) exclusion(n, visits int, who string, ids []int) scenario.Check {
	return scenario.Check{
		Promise: "one is inside at a time, and all get in",
		Size:    who + ", " + drive.Count(visits, "visit") + " each",
		Run: func(t *scenario.T) {
			drive.Visit(t, visits, f.newSection("G", n).parts(ids)...)
			t.Join()
		},
	}
}

// Alone gives each goroutine in turn the lock to itself, the highest id first.
func (f Family) Alone(n, visits int) scenario.Check {
	return scenario.Check{
		Promise: "a goroutine alone gets in again and again",
		Size:    drive.Count(n, "goroutine") + ", " + drive.Count(visits, "visit") + " each",
		Run: func(t *scenario.T) {
			section := f.newSection("G", n)
			for id := n - 1; id >= 0; id-- {
				drive.Visit(t, visits, section.part(id))
				t.Join()
			}
		},
	}
}

// Independent checks that a lock that is held, with a rival at the door, does not disturb another.
func (f Family) Independent(n int) scenario.Check {
	return scenario.Check{
		Promise: "two locks do not affect each other",
		Size:    drive.Count(n, "goroutine") + " each",
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			first := f.newSection("A", n)
			drive.Stay(t, &exit, first.part(0))
			t.Settle()
			drive.Visit(t, 1, first.part(n-1))
			t.Settle()
			puppets := drive.NewPuppets(t, f.newSection("B", n).parts([]int{0, n - 1}))
			for _, puppet := range puppets {
				if !puppet.TryEnter(t) {
					t.KeptWaitingf("%s could not take the second lock, which was free, while A0 held the first.", puppet.Name)
				}
				puppet.Leave(t)
			}
			exit.Open()
			drive.Finish(t, puppets...)
		},
	}
}
