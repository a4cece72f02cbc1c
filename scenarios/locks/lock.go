// Package locks holds the scenarios of the four spin locks: the exercises spinlock, peterson, bakery
// and boundedtas. Read referee.go first.
package locks

import "turnstile/scenarios/drive"

// Lock is what the scenarios need of a solution. Each goroutine passes its own id.
type Lock interface {
	Lock(id int)
	Unlock(id int)
}

// Family makes locks. Its methods make checks of them.
type Family struct {
	construct func(n int) Lock
	anonymous bool // the lock takes no ids, so its users are interchangeable
	bounded   bool // see WithBoundedWaiting
	ordered   bool // see WithOrder
}

// WithBoundedWaiting returns the family with one more promise: once a goroutine has been round its
// waiting loop, others enter at most n-1 times before it does.
func (f Family) WithBoundedWaiting() Family {
	f.bounded = true
	return f
}

// WithOrder returns the family with one more promise: a goroutine that has settled in Lock enters
// before any that calls later.
func (f Family) WithOrder() Family {
	f.ordered = true
	return f
}

// Of returns the family of a constructor of locks for n goroutines.
func Of[L Lock](construct func(n int) L) Family {
	return Family{construct: func(n int) Lock { return construct(n) }}
}

// OfTwo returns the family of a constructor of locks for two goroutines.
func OfTwo[L Lock](construct func() L) Family {
	return Family{construct: func(int) Lock { return construct() }}
}

// OfAnonymous returns the family of a constructor of locks that take no ids.
func OfAnonymous[L Locker](construct func() L) Family {
	return Family{construct: func(int) Lock { return withoutIDs{construct()} }, anonymous: true}
}

// Locker is a lock that takes no ids.
type Locker interface {
	Lock()
	Unlock()
}

type withoutIDs struct{ locker Locker }

func (w withoutIDs) Lock(int)   { w.locker.Lock() }
func (w withoutIDs) Unlock(int) { w.locker.Unlock() }

// idsExcept returns the ids below n, bar the given ones.
func idsExcept(n int, except ...int) (ids []int) {
next:
	for id := range n {
		for _, skipped := range except {
			if id == skipped {
				continue next
			}
		}
		ids = append(ids, id)
	}
	return ids
}

func names(ids []int) string {
	words := make([]string, len(ids))
	for i, id := range ids {
		words[i] = drive.Name("G", id)
	}
	return drive.List(words)
}
