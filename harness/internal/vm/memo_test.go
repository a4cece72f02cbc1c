package vm_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/vm"
)

// compareExpanders expands a program's first states with a memo and without. It returns the share of them
// that the memo has expanded by itself, or false if the facts have grown.
func compareExpanders(t *testing.T, image *vm.Image, facts *vm.Facts) (recalled float64, ok bool) {
	const most = 3000
	m, plain := vm.New(image, vm.Config{Facts: facts}), vm.New(image, vm.Config{Facts: facts, Without: vm.Memo})
	require.Nil(t, m.Start())
	require.Nil(t, plain.Start())
	x, y := vm.NewExpander(m, new(vm.Parts)), vm.NewExpander(plain, new(vm.Parts))
	hashes := map[vm.Hash]vm.Hash{}
	var got, want vm.Successor
	x.Save(&got)
	states := []vm.State{slices.Clone(got.State)}
	m.Work, plain.Work = 0, 0
	for i := 0; i < min(len(states), most); i++ {
		offers := x.Open(states[i])
		wanted := y.Open(slices.Clone(x.Restore(states[i])))
		require.Equal(t, wanted, offers)
		for _, move := range offers.Moves {
			require.Equal(t, y.Mirrors(move.Goroutine), x.Mirrors(move.Goroutine))
			if x.Mirrors(move.Goroutine) {
				continue
			}
			x.Make(move, &got)
			if got.Effects&vm.Learned != 0 {
				return 0, false
			}
			y.Make(move, &want)
			require.Equal(t, want.Halt == nil, got.Halt == nil)
			if got.Halt != nil {
				continue
			}
			require.True(t, want.Label == got.Label && want.Effects == got.Effects && slices.Equal(want.Order, got.Order), "%v, not %v", got, want)
			require.True(t, slices.Equal(want.State, x.Restore(got.State)) && got.State.Size() == len(want.State), "%v, not %v", got, want)
			if former, known := hashes[want.Hash]; known {
				require.True(t, former == got.Hash, "a state has two forms")
			} else {
				hashes[want.Hash], states = got.Hash, append(states, slices.Clone(got.State))
			}
		}
		require.Equal(t, plain.Work, m.Work)
		if x.Recalls() {
			recalled++
		}
	}
	return recalled / float64(min(len(states), most)), true
}

func TestAMemoGivesJustWhatTheMachineWould(t *testing.T) {
	for name, c := range map[string]struct {
		source   string
		recalled float64 // at least
	}{
		"flags": {`var up [4]atomic.Bool
			func work(me int) { for range 3 { up[me%2].Store(true); for up[1-me%2].Load() { up[me%2].Store(false) } } }
			func main() { for id := range 4 { go work(id) } }`, 0.8},
		"twins in queues": {`var gate, room = prim.NewSemaphore(1), prim.NewSemaphore(2); var n atomic.Int32
			func work() { for range 3 { room.Wait(); n.Load(); gate.Wait(); n.Load(); gate.Signal(); room.Signal(); n.Load(); n.Load() } }
			func main() { for range 5 { go work() } }`, 0.2},
		"footprints and orphans": {`var mu sync.Mutex; var x int; var own [4]int; var n atomic.Int32
			func work(me int) { n.Load(); n.Load(); mu.Lock(); x = 1 - x; mu.Unlock(); n.Load(); n.Load(); own[me]++ }
			func main() { for id := range 4 { go work(id) } }`, 0.1},
		"selects, draws and new goroutines": {`var a, b = make(chan int), make(chan int); var n atomic.Int32
			func leaf() { n.Load(); n.Load() }
			func work(me int) { n.Load(); select { case a <- rand.Intn(2): go leaf(); case <-a: case <-b: }; n.Load() }
			func main() { for id := range 4 { go work(id) }; close(b) }`, 0.1},
		"objects that move": {`type node struct{ next *node }; var top atomic.Pointer[node]
			func work() { for range 2 { old := top.Load(); top.CompareAndSwap(old, &node{old}); if old = top.Load(); old != nil { top.Store(old.next) } } }
			func main() { for range 3 { go work() } }`, 0},
		"ties between pointers": {`var cells = [3]*atomic.Bool{{}, {}, {}}
			func work(c *atomic.Bool) { for range 3 { c.Store(true); c.Store(false) } }
			func main() { for i := range 4 { go work(cells[i%3]) } }`, 0},
		"a race with a bystander": {`var mu sync.Mutex; var n atomic.Int32
			func work(me int) { n.Load(); n.Load(); mu.Lock(); n.Load(); if me == 0 { fmt.Print(&mu) }; mu.Unlock() }
			func main() { for id := range 4 { go work(id) } }`, 0},
		"much garbage": {`var n atomic.Int32; var kept = []*atomic.Int32{{}, {}}
			func work(c *atomic.Int32) { for range 2 { n.Load(); c.Store(int32(len(append([]int{}, make([]int, 40_000)...)))) } }
			func main() { go work(kept[1]); go work(kept[0]); n.Load(); go work(kept[1]) }`, 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			image := compile(t, c.source)
			facts := vm.NewFacts(image, 0)
			recalled, ok := compareExpanders(t, image, facts)
			for !ok {
				recalled, ok = compareExpanders(t, image, facts)
			}
			t.Log(recalled)
			assert.GreaterOrEqual(t, recalled, c.recalled)
		})
	}
}
