package vm_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
)

// compile makes an image of a main package's declarations, with the imports that they use.
func compile(t testing.TB, declarations string) *vm.Image {
	t.Helper()
	source := "package main\n"
	for _, path := range []string{"fmt", "math/rand", "runtime", "sync", "sync/atomic", "time", "turnstile/harness/prim"} {
		if regexp.MustCompile(`\b` + path[strings.LastIndex(path, "/")+1:] + `\.`).MatchString(declarations) {
			source += fmt.Sprintf("import %q\n", path)
		}
	}
	loaded, err := assemble.Program(map[string][]byte{"main.go": []byte(source + declarations)})
	require.NoError(t, err)
	program, err := code.Compile(loaded)
	require.NoError(t, err)
	image, err := vm.NewImage(program)
	require.NoError(t, err)
	return image
}

// start returns a machine that has run a program up to its first point.
func start(t testing.TB, declarations string, config vm.Config) *vm.Machine {
	t.Helper()
	m := vm.New(compile(t, declarations), config)
	require.Nil(t, m.Start())
	return m
}

// step moves each of the given goroutines in turn, and returns how the last step halted.
func step(t testing.TB, m *vm.Machine, goroutines ...int) (halt *vm.Halt) {
	t.Helper()
	for _, id := range goroutines {
		require.Nil(t, halt)
		require.Contains(t, movers(m), id)
		halt = m.Step(m.Pick(m.Goroutine(id), 0))
	}
	return halt
}

// save returns a copy of the machine's state.
func save(m *vm.Machine) vm.State {
	state, _ := m.Save()
	return slices.Clone(state)
}

// movers lists the goroutine of each move that the machine allows.
func movers(m *vm.Machine) (ids []int) {
	moves, _ := m.Moves(nil)
	for _, move := range moves {
		ids = append(ids, move.Goroutine)
	}
	return ids
}
