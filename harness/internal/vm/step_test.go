package vm_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

func TestAStepGoesThroughOnePointAndOnToTheNext(t *testing.T) {
	var printed string
	m := start(t, `var n atomic.Int32
		func main() { print("a"); n.Add(1); print("b"); print("c"); n.Add(1); print("d") }`,
		vm.Config{Recording: true, Print: func(_ int, text string) { printed += text }})
	assert.Equal(t, "a", printed)
	step(t, m, 0)
	assert.Equal(t, "abc", printed)
	step(t, m, 0)
	assert.Equal(t, "abcd", printed)
	assert.True(t, m.Finished())
}

func TestAGoroutineThatWaitsForAMutexHasNoMove(t *testing.T) {
	m := start(t, `var mu sync.Mutex; var n atomic.Int32
		func visit() { mu.Lock(); n.Add(1); mu.Unlock() }
		func main() { go visit(); go visit() }`, vm.Config{})
	assert.Equal(t, []int{1, 2}, movers(m))
	step(t, m, 2)
	assert.Equal(t, []int{2}, movers(m))
	step(t, m, 2) // the Unlock is merged into this step
	assert.Equal(t, []int{1}, movers(m))
}

func TestAWokenGoroutineRunsOnWithinTheStep(t *testing.T) {
	m := start(t, `func main() {
			c := make(chan int)
			go func() { <-c; panic("woken") }()
			c <- 1
		}`, vm.Config{})
	halt := step(t, m, 1, 0)
	require.NotNil(t, halt)
	assert.Equal(t, 1, halt.Goroutine)
	assert.Equal(t, "panic: woken", halt.Message)
}

func TestALongComputationIsCutIntoSteps(t *testing.T) {
	m := start(t, `func main() { for i := 0; i >= 0; i++ {} }`, vm.Config{})
	first := save(m)
	step(t, m, 0)
	assert.NotEqual(t, first, save(m))
}

func TestTheFirstSharedWriteOfAVariableIsLearned(t *testing.T) {
	m := start(t, `var x int; var n atomic.Int32
		func main() { go n.Add(1); n.Add(1); x++; n.Add(1); x++; n.Add(1); println(x) }`, vm.Config{})
	step(t, m, 0)
	assert.NotZero(t, m.Effects&vm.Learned)
	step(t, m, 0)
	assert.Zero(t, m.Effects&vm.Learned)
}

func TestFootprintsThatConflictAreARace(t *testing.T) {
	m := start(t, `var x int; var n atomic.Int32
		func write() { n.Load(); x = 1; n.Load() }
		func main() { go write(); go write() }`, vm.Config{})
	halt := step(t, m, 1, 2)
	require.NotNil(t, halt)
	assert.Equal(t, fault.Race, halt.Fault)
	assert.Equal(t, []int{1, 2}, []int{halt.Race.First.Goroutine, halt.Race.Second.Goroutine})
	assert.False(t, halt.Race.Apart)

	require.Nil(t, m.Start())
	assert.Nil(t, step(t, m, 1, 1, 2), "the first write has left the footprint")
}

func TestOnlyALookMakesARunKeepAHistory(t *testing.T) {
	m := start(t, `var x int
		func main() {
			c := make(chan struct{}, 1)
			go func() { x = 1; c <- struct{}{} }()
			if len(c) > 0 { x = 2 }
		}`, vm.Config{})
	step(t, m, 1)
	assert.False(t, m.Facts.Looks)
	assert.Nil(t, step(t, m, 0))
	assert.True(t, m.Facts.Looks)

	require.Nil(t, m.Start())
	halt := step(t, m, 1, 0)
	require.NotNil(t, halt)
	assert.Equal(t, fault.Race, halt.Fault)
	assert.True(t, halt.Race.Apart)
}

// An Observer gets the plain instructions one by one, and everybody else gets them fused.
func TestAnObserverChangesNoStep(t *testing.T) {
	image := compile(t, `type account struct { id, balance int; log []int8 }
		var mu sync.Mutex
		func work(a *account, ring []*account) {
			defer func() { recover() }()
			for i := 0; i < 30; i++ {
				mu.Lock()
				if next := ring[(a.id+i)%len(ring)]; 3 < next.balance && i/2 != 4 {
					next.balance, a.balance = next.balance-3, a.balance*2%17
					a.log = append(a.log, int8(100+i))
				}
				mu.Unlock()
			}
			ring[a.id+len(ring)-1].balance /= a.id
		}
		func main() {
			ring := []*account{{0, 9, nil}, {1, 5, nil}, {2, 14, nil}}
			for _, a := range ring { go work(a, ring) }
		}`)
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		quick, plain := vm.New(image, vm.Config{}), vm.New(image, vm.Config{Observer: func(vm.Event) {}})
		halt := quick.Start()
		require.Equal(t, halt, plain.Start())
		for moves, _ := quick.Moves(nil); halt == nil && len(moves) > 0; moves, _ = quick.Moves(nil) {
			require.Equal(t, save(plain), save(quick))
			move := moves[random.IntN(len(moves))]
			halt = quick.Step(move)
			require.Equal(t, plain.Step(move), halt)
			require.Equal(t, plain.Work, quick.Work)
		}
	}
}
