package prim_test

import (
	"runtime"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"

	"turnstile/harness/prim"
)

// woken starts n goroutines that call sleep, each once the one before has settled. The function
// that it returns lists those that have come back since it was last called.
func woken(n int, sleep func()) func() []int {
	returned := make(chan int, n)
	for i := range n {
		go func() {
			sleep()
			returned <- i
		}()
		synctest.Wait()
	}
	return func() (ids []int) {
		synctest.Wait()
		for len(returned) > 0 {
			ids = append(ids, <-returned)
		}
		return ids
	}
}

func TestSemaphoreWakesInOrderOfArrival(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := prim.NewSemaphore(2)
		through := woken(6, s.Wait)
		assert.Equal(t, []int{0, 1}, through())
		s.Signal()
		assert.Equal(t, []int{2}, through())
		s.SignalN(0)
		assert.Empty(t, through())
		s.SignalN(2)
		assert.ElementsMatch(t, []int{3, 4}, through())

		s.SignalN(2) // one for the sleeper, and one to keep
		assert.Equal(t, []int{5}, through())
		later := woken(2, s.Wait)
		assert.Equal(t, []int{0}, later())
		s.Signal()
	})
}

func TestSemaphoreHandsItsPermitToTheSleeper(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := prim.NewSemaphore(0)
		sleeper := woken(1, s.Wait)
		newcomer := woken(1, func() {
			s.Signal()
			s.Wait()
		})
		assert.Len(t, sleeper(), 1)
		assert.Empty(t, newcomer())
		s.Signal()
	})
}

func TestNegativeCountsPanic(t *testing.T) {
	assert.PanicsWithValue(t, "prim: NewSemaphore with a negative count", func() { prim.NewSemaphore(-1) })
	assert.PanicsWithValue(t, "prim: SignalN with a negative count", func() { prim.NewSemaphore(1).SignalN(-1) })
}

func TestParkerRemembersOneUnpark(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := prim.NewParker()
		p.Unpark()
		p.Unpark()
		parked := woken(2, p.Park)
		assert.Equal(t, []int{0}, parked())
		p.Unpark()
		assert.Equal(t, []int{1}, parked())

		again := woken(1, p.Park)
		assert.Empty(t, again(), "an Unpark that woke someone is not remembered")
		p.Unpark()
	})
}

func TestFlagExcludes(t *testing.T) {
	var flag prim.Flag
	var group sync.WaitGroup
	count := 0
	for range 4 {
		group.Go(func() {
			for range 1000 {
				for flag.TestAndSet() {
					runtime.Gosched()
				}
				count++
				flag.Clear()
			}
		})
	}
	group.Wait()
	assert.Equal(t, 4000, count)
	assert.False(t, flag.TestAndSet())
	assert.True(t, flag.TestAndSet())
}
