package vm_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/vm"
)

func TestBlurKeepsOnlyTheOrderParityAndNeighboursOfCounters(t *testing.T) {
	// Something must depend on the numbers, or a state would not hold them.
	m := start(t, `var a, b atomic.Int64
		func main() {
			go func() { for a.Add(1) < 100 {} }()
			go func() { for b.Add(1) < 100 {} }()
		}`, vm.Config{Without: vm.Symmetry})
	counters := vm.NewCounters(m.Image)
	blur := func(a, b int) vm.Hash {
		require.Nil(t, m.Start())
		step(t, m, slices.Concat(slices.Repeat([]int{1}, a), slices.Repeat([]int{2}, b))...)
		return counters.Blur(m, save(m))
	}
	assert.NotEqual(t, blur(2, 4), blur(4, 6), "neither is known to be a counter yet")
	require.False(t, counters.Found())
	for n := range 10 {
		blur(n, n)
	}
	require.True(t, counters.Found())

	want := blur(12, 16)
	assert.Equal(t, want, blur(20, 24), "both have got further")
	assert.Equal(t, want, blur(12, 40), "one has got further")
	assert.NotEqual(t, want, blur(16, 12), "the order")
	assert.NotEqual(t, want, blur(13, 17), "the parity")
	assert.NotEqual(t, want, blur(0, 16), "a zero")
	assert.NotEqual(t, blur(12, 13), blur(12, 15), "neighbours")
}
