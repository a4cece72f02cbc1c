// One of five index operations on a line is out of range.

package banker

import (
	"slices"
	"sync"
)

type Bank struct {
	c          *sync.Cond
	left       []int
	max, alloc [][]int
}

func New(total []int, claims [][]int) *Bank {
	b := &Bank{c: sync.NewCond(new(sync.Mutex)), left: slices.Clone(total), max: claims}
	for range claims {
		b.alloc = append(b.alloc, make([]int, len(total)))
	}
	return b
}

func add(to, amounts []int, sign int) {
	for r, a := range amounts {
		to[r] += sign * a
	}
}

func (b *Bank) fits(i int, work []int) bool {
	for r := range b.left {
		if b.max[i][r]-b.alloc[i][r] > work[r] {
			return false
		}
	}
	return true
}

func (b *Bank) safe() bool {
	work := make([]int, len(b.max))
	copy(work, b.left)
	done := make([]bool, len(b.max))
	for progress := true; progress; {
		progress = false
		for i := range b.max {
			if !done[i] && b.fits(i, work) {
				add(work, b.alloc[i], 1)
				done[i], progress = true, true
			}
		}
	}
	return !slices.Contains(done, false)
}

func (b *Bank) Request(id int, amounts []int) {
	b.c.L.Lock()
	defer b.c.L.Unlock()
	for {
		add(b.left, amounts, -1)
		add(b.alloc[id], amounts, 1)
		if slices.Min(b.left) >= 0 && b.safe() {
			return
		}
		add(b.left, amounts, 1)
		add(b.alloc[id], amounts, -1)
		b.c.Wait()
	}
}

func (b *Bank) Release(id int, amounts []int) {
	b.c.L.Lock()
	defer b.c.L.Unlock()
	add(b.left, amounts, 1)
	add(b.alloc[id], amounts, -1)
	b.c.Broadcast()
}

// want: New\(total=\[
// want: sees i=\d r=\d
// want: In `work\[r\]` the index is \d, and `work` has length \d
// want: `work` was made at line 40
// want: :32 \(from :46\)
