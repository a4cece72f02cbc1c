package audit

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// mutantsOf returns the bodies that a method's body is changed into, by the name of the change.
func mutantsOf(t *testing.T, body string) map[string]string {
	const before, after = "package p\nfunc (b *B[T]) F() { ", " }\n"
	mutants, err := mutate(Solution{File: "p.go", Source: []byte(before + body + after)}, "p.go")
	require.NoError(t, err)
	bodies := map[string]string{}
	for _, mutant := range mutants {
		name, ok := strings.CutPrefix(mutant.Name, "p.go: B.F: ")
		require.True(t, ok, mutant.Name)
		bodies[name] = strings.TrimSuffix(strings.TrimPrefix(string(mutant.Source), before), after)
	}
	return bodies
}

func TestMutants(t *testing.T) {
	for body, want := range map[string]map[string]string{
		"a.Lock(); n++; a.Unlock()": {
			"drop `a.Lock()`":               "; n++; a.Unlock()",
			"drop `a.Unlock()`":             "a.Lock(); n++; ",
			"move `n++` before `a.Lock()`":  "n++; a.Lock(); a.Unlock()",
			"move `n++` after `a.Unlock()`": "a.Lock(); a.Unlock(); n++",
		},
		"c <- 1; <-d": {
			"drop `c <- 1`":           "; <-d",
			"drop `<-d`":              "c <- 1; ",
			"swap `c <- 1` and `<-d`": "<-d; c <- 1",
		},
		"s.Wait(); s.Wait()": {"drop `s.Wait()`": "; s.Wait()"},
		"defer a.Unlock(); c.Broadcast()": {
			"drop `defer a.Unlock()`":                 "; c.Broadcast()",
			"drop `c.Broadcast()`":                    "defer a.Unlock(); ",
			"Signal for Broadcast in `c.Broadcast()`": "defer a.Unlock(); c.Signal()",
		},
		"for n < 1 {}": {"if for the loop on `n < 1`": "if n < 1 {}", "<= for < in `n < 1`": "for n <= 1 {}"},
		"_, _ = a == b, a == b": {
			"!= for == in `a == b`":     "_, _ = a != b, a == b",
			"!= for == in `a == b` (2)": "_, _ = a == b, a != b",
		},
		"s = prim.NewSemaphore(0)": {"one more in `prim.NewSemaphore(0)`": "s = prim.NewSemaphore((0)+1)"},
		"c = make(chan int)":       {"one more in `make(chan int)`": "c = make(chan int, 1)"},
		"x = X{left: n, on: true}": {
			"one more in `left: n`":      "x = X{left: (n)+1, on: true}",
			"one less in `left: n`":      "x = X{left: (n)-1, on: true}",
			"the opposite in `on: true`": "x = X{left: n, on: false}",
		},
		"fmt.Println(n); runtime.Gosched(); n++": {},
	} {
		assert.Equal(t, want, mutantsOf(t, body), body)
	}
}

func TestIdleBodies(t *testing.T) {
	stub, err := parseSource("p.go", []byte(`package p
func New[T any]() *B[T] { panic("TODO") }
func (b *B[T]) Get() (a, b T) { panic("TODO") }`))
	require.NoError(t, err)
	assert.Equal(t, `package p func New[T any]() *B[T] { return new(B[T]) } func (b *B[T]) Get() (a, b T) { select {} return *new(T), *new(T) }`,
		strings.Join(strings.Fields(string(idle(stub, blockForEver))), " "))
}
