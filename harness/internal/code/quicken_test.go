package code_test

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/exercise"
	"turnstile/harness/fault"
	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
)

// compileCheck compiles an exercise whose one check has the given body. Only a check can use a
// scenario.Counter, whose Load and Store are a model's getter and setter.
func compileCheck(t *testing.T, body string) *code.Program {
	t.Helper()
	kit := fstest.MapFS{
		"exercises/idle/idle.go": {Data: []byte("package idle")},
		"exercises/idle/checks_test.go": {Data: []byte(`package idle_test
			import (_ "turnstile/exercises/idle"; "turnstile/harness/scenario")
			func Checks() []scenario.Check { return []scenario.Check{{Promise: "it counts", Run: run}} }
			func run(*scenario.T) { ` + body + ` }`)},
	}
	solution := map[string][]byte{"exercises/idle/idle.go": []byte("package idle; func Solved() {}")}
	loaded, err := assemble.Exercise(kit, exercise.Exercise{Name: "idle"}, solution, false)
	require.NoError(t, err)
	program, err := code.Compile(loaded)
	require.NoError(t, err)
	return program
}

// fusedCalls lists the operations that stand for whole calls in the check's body.
func fusedCalls(program *code.Program) (ops []code.Op) {
	for _, fn := range program.Funcs[1:] {
		if fn.Source == nil || fn.Source.Name() != "run" {
			continue
		}
		for pc, in := range fn.Code {
			if in.Op == code.OpCall && fn.Quick[pc].Fused {
				ops = append(ops, fn.Quick[pc].Op)
			}
		}
	}
	return ops
}

// runCheck runs the check, which has one goroutine, and returns how it halts.
func runCheck(t *testing.T, program *code.Program) *vm.Halt {
	t.Helper()
	image, err := vm.NewImage(program)
	require.NoError(t, err)
	m := vm.New(image, vm.Config{})
	halt := m.Start()
	for halt == nil && !m.Finished() {
		halt = m.Step(m.Pick(m.Goroutine(0), 0))
	}
	return halt
}

func TestAModelsGetterAndSetterBecomeOneInstructionEach(t *testing.T) {
	program := compileCheck(t, `var c scenario.Counter; c.Store(40); c.Add(2); panic(c.Load())`)
	assert.Equal(t, []code.Op{code.OpStoreRaw, code.OpLoadRaw}, fusedCalls(program), "Add does more, and stays a call")
	halt := runCheck(t, program)
	require.NotNil(t, halt)
	assert.Equal(t, "panic: 42", halt.Message)
}

func TestAFusedCallOnANilReceiverStillPanics(t *testing.T) {
	for call, op := range map[string]code.Op{"c.Store(1)": code.OpStoreRaw, "panic(c.Load())": code.OpLoadRaw} {
		program := compileCheck(t, "var c *scenario.Counter; "+call)
		require.Equal(t, []code.Op{op}, fusedCalls(program), call)
		halt := runCheck(t, program)
		require.NotNil(t, halt, call)
		assert.Equal(t, fault.Panic, halt.Fault, call)
		assert.Contains(t, halt.Message, "nil pointer dereference", call)
	}
}
