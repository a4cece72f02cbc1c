package record

import (
	"go/token"

	"turnstile/harness/internal/vm"
)

// pause is a stretch of the schedule in which a goroutine could have gone on in the student's code, and
// others moved instead.
type pause struct {
	lane     *lane
	call     int
	before   token.Pos // where it would have gone on
	from, to int       // the others' moves; to is 0 if it never goes on
}

// notePauses is told who makes a move, and opens a pause for each goroutine that is passed over.
func (r *recorder) notePauses(m *vm.Machine, move, mover int) {
	const maxGoroutines = 64 // with more, looking at each before every move costs too much
	const kept = 256         // of the latest pauses
	if len(m.Goroutines()) > maxGoroutines {
		return
	}
	for _, g := range m.Goroutines() {
		switch l := r.lane(g); {
		case g.ID == mover && l.pause != nil:
			l.pause.to, l.pause = move, nil
		case g.ID != mover && l.pause == nil && !g.Asleep && m.Runnable(g):
			if pos, students := r.here(l); students {
				l.pause = &pause{lane: l, call: l.calls, before: pos, from: move}
				r.pauses = append(r.pauses[max(0, len(r.pauses)-kept):], l.pause)
			}
		}
	}
}

// contains reports whether another goroutine's action falls within the pause.
func (p *pause) contains(a action) bool {
	return a.by != p.lane && a.move >= p.from && (p.to == 0 || a.move < p.to)
}
