// Package chance is what the models that make random choices share, chiefly both versions of math/rand.
// Every draw is a choice of the search, whatever the seed.
package chance

import "turnstile/harness/internal/stdlib/model/machine"

// Integer is any integer type.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// widest is the greatest range that machine.Choose can draw from.
const widest = 1<<63 - 1

// Below draws from [0, n), for the function of the given name.
func Below[T Integer](n T, name string) T {
	if n <= 0 {
		panic("invalid argument to " + name)
	}
	return T(machine.Choose(int(min(uint64(n), widest))))
}

// Bits draws a number of up to 64 bits.
func Bits(n int) uint64 {
	if n < 63 {
		return uint64(machine.Choose(1 << n))
	}
	drawn := uint64(machine.Choose(widest))
	if n == 64 {
		drawn = drawn<<1 | drawn>>62 // spreads 63 bits over 64, so that both ends of the word vary
	}
	return drawn
}

func Float64() float64 { return float64(Bits(53)) / (1 << 53) }
func Float32() float32 { return float32(Bits(24)) / (1 << 24) }

// Exponential and Normal have the range of their distributions, but only roughly their shape.

func Exponential() float64 { return 1 / (1 - Float64()) * (Float64() + 0x1p-53) }
func Normal() float64      { return Exponential() - Exponential() }

func Perm(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
	return order
}

func Shuffle(n int, swap func(i, j int)) {
	if n < 0 {
		panic("invalid argument to Shuffle")
	}
	for ; n > 1; n-- {
		swap(n-1, machine.Choose(n))
	}
}

// EachKey visits the keys that m has now, in any order, until visit returns false. A model's own range
// loop would try only one order.
func EachKey[K comparable, V any](m map[K]V, visit func(K) bool) {
	keys := make([]K, 0, len(m))
	for key := range m {
		keys = append(keys, key)
	}
	for last := len(keys) - 1; last >= 0; last-- {
		i := machine.Choose(last + 1)
		key := keys[i]
		copy(keys[i:], keys[i+1:last+1])
		clear(keys[last : last+1]) // so that states do not differ by the order so far
		if !visit(key) {
			return
		}
	}
}

func Read(p []byte) (n int, err error) {
	for i := range p {
		p[i] = byte(Bits(8))
	}
	return len(p), nil
}

// Source is a generator of the library's. Two goroutines that share one are in a race.
type Source struct{ state bool }

func (s *Source) Uint64() uint64 {
	Use(s)
	return Bits(64)
}

func (s *Source) own() *Source { return s }

// Use stands for the change that a draw makes to its source. Unlike a model's own stores, it can race.
func Use(s *Source) { machine.Assign(&s.state, false) }

// Of returns the Source that source embeds.
func Of(source any) *Source {
	own, ok := source.(interface{ own() *Source })
	if !ok {
		machine.Unsupported("a rand.Source of the program's own")
	}
	return own.own()
}
