// Package prim holds the textbook primitives that Go lacks: a counting semaphore, a test-and-set
// word, and a way to put one goroutine to sleep until another wakes it.
//
// Each of them orders memory: what a goroutine wrote before Signal, Clear or Unpark is visible to
// the goroutine that this lets through.
package prim

import (
	"sync"

	"turnstile/harness/internal/jitter"
)

// Semaphore is a counting semaphore whose sleepers wake in the order in which they arrived.
type Semaphore struct {
	mu       sync.Mutex
	permits  int // positive only while nobody sleeps
	sleepers []chan struct{}
}

// NewSemaphore returns a semaphore that holds n permits. It panics if n is negative.
func NewSemaphore(n int) *Semaphore {
	if n < 0 {
		panic("prim: NewSemaphore with a negative count")
	}
	return &Semaphore{permits: n}
}

// Wait takes a permit, and sleeps until there is one.
func (s *Semaphore) Wait() {
	jitter.Pause()
	s.mu.Lock()
	if s.permits > 0 {
		s.permits--
		s.mu.Unlock()
		return
	}
	woken := make(chan struct{})
	s.sleepers = append(s.sleepers, woken)
	s.mu.Unlock()
	<-woken
}

// Signal adds a permit, or hands it to the longest sleeper if there is one.
func (s *Semaphore) Signal() { s.SignalN(1) }

// SignalN does n Signals in one step. It panics if n is negative.
func (s *Semaphore) SignalN(n int) {
	if n < 0 {
		panic("prim: SignalN with a negative count")
	}
	s.mu.Lock()
	s.permits += n - s.wake(n)
	s.mu.Unlock()
	jitter.Pause()
}

// wake wakes up to n sleepers and returns how many it woke. The caller holds s.mu.
func (s *Semaphore) wake(n int) int {
	n = min(n, len(s.sleepers))
	for _, woken := range s.sleepers[:n] {
		close(woken)
	}
	s.sleepers = s.sleepers[n:]
	return n
}
