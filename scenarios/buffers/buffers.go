// Package buffers holds the scenarios of the exercises boundedbuffer and unboundedbuffer. Read
// referee.go first: it judges who waits, and leaves the order of the items to order.go.
package buffers

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Unbounded is the capacity of a buffer that never fills up.
const Unbounded = 0

// Buffer is what the scenarios need of a solution.
type Buffer[T any] interface {
	Put(item T)
	Get() T
}

// Family makes a buffer of integers. Its methods make checks of such buffers.
type Family func(capacity int) Buffer[int]

// Of returns the family of a bounded buffer's constructor.
func Of[B Buffer[int]](construct func(capacity int) B) Family {
	return func(capacity int) Buffer[int] { return construct(capacity) }
}

// OfUnbounded returns the family of an unbounded buffer's constructor.
func OfUnbounded[B Buffer[int]](construct func() B) Family {
	return func(int) Buffer[int] { return construct() }
}

// sized puts the capacity, if there is one, before the rest of a size.
func sized(capacity int, rest string) string {
	if capacity == Unbounded {
		return rest
	}
	return scenario.Sprintf("capacity %d, %s", capacity, rest)
}

func parties(producers, consumers int) string {
	return drive.Count(producers, "producer") + ", " + drive.Count(consumers, "consumer")
}
