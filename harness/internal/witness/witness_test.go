package witness_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/fault"
	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
	"turnstile/harness/internal/witness"
)

// check judges evidence about a main function that has two atomic flags and a counter.
func check(t *testing.T, body string, w witness.Witness) error {
	t.Helper()
	source := "package main\nimport \"sync/atomic\"\nvar a, b atomic.Bool\nvar n atomic.Int64\nfunc main() {\n" + body + "\n}\n"
	loaded, err := assemble.Program(map[string][]byte{"main.go": []byte(source)})
	require.NoError(t, err)
	program, err := code.Compile(loaded)
	require.NoError(t, err)
	image, err := vm.NewImage(program)
	require.NoError(t, err)
	return witness.Check(image, vm.Config{}, w)
}

func by(goroutines ...int) (moves []vm.Move) {
	for _, id := range goroutines {
		moves = append(moves, vm.Move{Goroutine: id})
	}
	return moves
}

func laps(n int, goroutines ...int) [][]vm.Move {
	return slices.Repeat([][]vm.Move{by(goroutines...)}, n)
}

func TestEvidenceMustShowItsFault(t *testing.T) {
	const (
		panics   = `a.Load(); panic("now")`
		sleeps   = `a.Load(); select {}`
		leaks    = `go func() { select {} }()`
		spins    = `go func() { for !b.Load() {} }(); for !a.Load() {}`
		isFreed  = `go a.Store(true); for !a.Load() {}`
		counts   = `for n.Add(1) > 0 {}`
		countsUp = `for n.Add(1) < 100 {}`
	)
	for name, c := range map[string]struct {
		body    string
		witness witness.Witness
		problem string
	}{
		"a panic":                    {panics, witness.Witness{Fault: fault.Panic, Schedule: by(0)}, ""},
		"a panic under a false name": {panics, witness.Witness{Fault: fault.Race, Schedule: by(0)}, "does not fit"},
		"a move that nobody has":     {panics, witness.Witness{Fault: fault.Panic, Schedule: by(1)}, "does not fit"},
		"a deadlock":                 {sleeps, witness.Witness{Fault: fault.Deadlock, Schedule: by(0, 0)}, ""},
		"a state that is not stuck":  {sleeps, witness.Witness{Fault: fault.Deadlock}, "is no deadlock"},
		"a leak":                     {leaks, witness.Witness{Fault: fault.Leak, Schedule: by(1)}, ""},
		"a leak called a deadlock":   {leaks, witness.Witness{Fault: fault.Deadlock, Schedule: by(1)}, "is no deadlock"},
		"a fair cycle":               {spins, witness.Witness{Fault: fault.Livelock, Laps: laps(2, 0, 1)}, ""},
		"a livelock called a leak":   {spins, witness.Witness{Fault: fault.Leak, Laps: laps(2, 0, 1)}, "is no leak"},
		"an unfair cycle":            {isFreed, witness.Witness{Fault: fault.Livelock, Laps: laps(2, 0)}, "not fair"},
		"laps that do not close":     {counts, witness.Witness{Fault: fault.Livelock, Laps: laps(4, 0)}, "does not close"},
		"laps that count for ever":   {counts, witness.Witness{Fault: fault.Livelock, Laps: laps(4, 0), Drifts: true}, ""},
		"laps that count to an end":  {countsUp, witness.Witness{Fault: fault.Livelock, Laps: laps(4, 0), Drifts: true}, "may yet end"},
		"starvation without rivals":  {countsUp, witness.Witness{Fault: fault.Starvation, Laps: laps(50, 0), Drifts: true}, "may yet end"},
	} {
		t.Run(name, func(t *testing.T) {
			err := check(t, c.body, c.witness)
			if c.problem == "" {
				assert.NoError(t, err)
			} else {
				assert.ErrorContains(t, err, c.problem)
			}
		})
	}
}
