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
		f.Queue(Reader, 1, 1),
		f.Users(3).Rush(5),
		f.Users(3).Any(4),
		f.Users(4).Any(4),
		f.Exclusion(3, 2, 1),
		f.Users(5).Long(24),
		drive.Both(f.Users(2), f.Users(2)).Long(12),
		drive.Sample(f.Exclusion(12, 4, 1)),
	}
}
