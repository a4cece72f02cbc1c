package rwlocks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Visible returns the visible checks of the promises that all three locks make.
func (f Family) Visible() []scenario.Check { return f.visible(f.Users) }

// VisibleWritersFirst returns the visible checks of a lock that puts writers first.
func (f Family) VisibleWritersFirst() []scenario.Check {
	return f.visible(f.WritersFirst, f.LateReaders(Reader, 1, 1), f.WriterNext(1, 1))
}

// visible lists the scripts, which fail most simply, and then the histories of the given users.
func (f Family) visible(users func(goroutines int) drive.Setup, more ...scenario.Check) []scenario.Check {
	scripts := []scenario.Check{
		drive.Basic(f.Exclusion(1, 1, 1)),
		drive.Basic(f.Exclusion(0, 2, 1)),
		f.Together(2, 0, 0),
		f.Queue(Reader, 1, 1),
		f.Queue(Writer, 4, 0),
	}
	return append(append(scripts, more...),
		drive.Both(f.Users(1), f.Users(1)).Any(3),
		users(3).Rush(5),
		users(3).Any(5),
		users(4).Any(4),
		f.Exclusion(3, 2, 1),
		users(6).Long(60),
		drive.Both(f.Users(2), f.Users(2)).Long(20),
		drive.Sample(f.Exclusion(12, 4, 1)),
	)
}
