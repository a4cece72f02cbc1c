package vm_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/vm"
)

// The start leaves objects on the heap, a gap in the IDs and an orphaned access.
const busyStart = `var n atomic.Int32; var x int; var mu sync.Mutex; var list []int
	func main() {
		for i := range 20 { list = append(list, i) }
		go func() { x = 1 }()
		go func() { n.Add(int32(len(list))); mu.TryLock() }()
		go func() { n.Add(2); println(x) }()
		n.Add(3)
	}`

// started is what can be seen of a machine that has just started.
type started struct {
	ids     []int
	names   []string
	born    int
	work    int
	effects vm.Effects
	top     vm.Word
	state   vm.State
}

func restart(t *testing.T, m *vm.Machine) started {
	t.Helper()
	before := m.Work
	require.Nil(t, m.Start())
	s := started{born: m.Born(), work: m.Work - before, effects: m.Effects, top: m.Top(), state: save(m)}
	for _, g := range m.Goroutines() {
		s.ids, s.names = append(s.ids, g.ID), append(s.names, g.Name)
	}
	return s
}

// withCheckpoint returns a machine that has a checkpoint, and has learned all that its start and main can teach.
func withCheckpoint(t *testing.T) *vm.Machine {
	t.Helper()
	m := start(t, busyStart, vm.Config{})
	step(t, m, 0)
	require.Nil(t, m.Start())
	require.True(t, m.HasCheckpoint())
	return m
}

func TestAStartFromACheckpointIsLikeARealOne(t *testing.T) {
	m := withCheckpoint(t)
	fresh := vm.New(m.Image, vm.Config{Facts: m.Facts.Clone()})
	want := restart(t, fresh)
	require.Equal(t, []int{0, 2, 3}, want.ids)

	step(t, m, 0)
	m.Load(save(m)) // which renumbers the goroutines
	for _, g := range m.Goroutines() {
		g.Name = "of an earlier run"
	}
	require.True(t, m.HasCheckpoint())
	assert.Equal(t, want, restart(t, m))
	assert.Equal(t, step(t, fresh, 3), step(t, m, 3), "the race with the goroutine that has ended")
}

func TestACheckpointKeepsTheNamesOfGoroutines(t *testing.T) {
	m := withCheckpoint(t)
	m.Goroutine(2).Name = "reader" // as a scenario would have, during the start
	m.TakeCheckpoint()
	m.Load(save(m))
	assert.Equal(t, []string{"", "reader", ""}, restart(t, m).names)
}

func TestACheckpointIsNotUsedOnceTheFactsChange(t *testing.T) {
	m := withCheckpoint(t)
	before := restart(t, m)
	step(t, m, 2, 2)
	require.True(t, m.Facts.Looks, "from the TryLock")
	assert.False(t, m.HasCheckpoint())

	after := restart(t, m)
	assert.NotEqual(t, before.state, after.state, "it now keeps a history")
	assert.Equal(t, restart(t, vm.New(m.Image, vm.Config{Facts: m.Facts.Clone()})), after)
}
