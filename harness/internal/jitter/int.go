package jitter

import "sync/atomic"

// Int is an atomic integer that the race detector does not see. An ordinary atomic would order the
// goroutines that use it, and so hide the races between them.
type Int struct {
	value atomic.Int64
}

// Add adds delta and returns the new value.
func (i *Int) Add(delta int) int {
	hide()
	defer reveal()
	return int(i.value.Add(int64(delta)))
}

// Load returns the value.
func (i *Int) Load() int {
	hide()
	defer reveal()
	return int(i.value.Load())
}

// Store sets the value.
func (i *Int) Store(value int) {
	hide()
	defer reveal()
	i.value.Store(int64(value))
}
