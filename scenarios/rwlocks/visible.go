package rwlocks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Visible returns the visible checks of the promises that all three locks make.
func (f Family) Visible() []scenario.Check {
	return []scenario.Check{
		drive.Basic(f.Exclusion(1, 1, 1)),
		drive.Basic(f.Exclusion(0, 2, 1)),
		f.Together(2, 0, 0),
		f.Crowded(2),
		f.Exclusion(2, 1, 1),
		f.Queue(Reader, 1, 1),
		f.Exclusion(1, 1, 3),
		f.Queue(Writer, 2, 0),
		f.Queue(Writer, 1, 2),
		f.Queue(Reader, 1, 2),
		f.Together(2, 1, 1),
		f.Exclusion(2, 1, 2),
		f.Exclusion(3, 2, 1),
		f.Independent(Reader),
		f.Wander(3, 2, 30),
		drive.Sample(f.Exclusion(12, 4, 1)),
	}
}
