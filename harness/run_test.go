package harness_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
)

func runBarrier(t *testing.T, files harness.Files, options harness.Options) []harness.Result {
	t.Helper()
	ex, err := exercise.Read(checkout, "barrier")
	require.NoError(t, err)
	subject, err := harness.Load(checkout, ex, files, true)
	require.NoError(t, err)
	results, err := subject.Run(t.Context(), options)
	require.NoError(t, err)
	return results
}

func withVerdict(results []harness.Result, verdict harness.Verdict) (indices []int) {
	for i, r := range results {
		if r.Verdict == verdict {
			indices = append(indices, i)
		}
	}
	return indices
}

func TestOnlyTheChecksAskedForAreRun(t *testing.T) {
	results := runBarrier(t, barrierWith(), harness.Options{Checks: []int{2, 0}})
	assert.Equal(t, []int{0, 2}, withVerdict(results, harness.Proved))
	assert.Len(t, withVerdict(results, harness.Skipped), len(results)-2)
}

func TestFailFastStopsAtTheSameCheckOnAnyNumberOfWorkers(t *testing.T) {
	wakesTwo := barrierWith("SignalN(b.n)", "SignalN(2)")
	all := runBarrier(t, wakesTwo, harness.Options{NoTrace: true})
	failed := withVerdict(all, harness.Failed)
	require.Greater(t, len(failed), 1)

	alone := runBarrier(t, wakesTwo, harness.Options{FailFast: true, Workers: 1})
	assert.Equal(t, failed[:1], withVerdict(alone, harness.Failed))
	assert.Equal(t, alone, runBarrier(t, wakesTwo, harness.Options{FailFast: true, Workers: 4}))
}

func TestAnEndlessLoopIsPaidForOnce(t *testing.T) {
	results := runBarrier(t, inWait(`for { println(b.n) }`), harness.Options{})
	assert.Equal(t, fault.Livelock, results[0].Fault)
	assert.Len(t, withVerdict(results, harness.Skipped), len(results)-1)
}

func TestOncePassesOnWhatAProgramPrintsEvenPastARace(t *testing.T) {
	subject, err := harness.LoadProgram(harness.Files{"main.go": []byte(`package main
		import ("fmt"; "time")
		func main() {
			x := 0
			go func() { x = 1 }()
			fmt.Println("before")
			time.Sleep(time.Second)
			println("after", x)
		}`)})
	require.NoError(t, err)
	var stdout, stderr strings.Builder
	result, err := subject.Once(t.Context(), &stdout, &stderr)
	require.NoError(t, err)
	assert.Equal(t, fault.Race, result.Fault)
	assert.Equal(t, "before\n", stdout.String())
	assert.Equal(t, "after 1\n", stderr.String())
}

func TestAnOpenGateOrdersAScenariosOwnData(t *testing.T) {
	kit := patched{"exercises/barrier/checks_test.go": {Data: []byte(`package barrier_test
import ("turnstile/exercises/barrier"; "turnstile/harness/scenario")
func Checks() []scenario.Check {
	return []scenario.Check{{Promise: "it is told", Run: func(t *scenario.T) {
		var told scenario.Gate
		n := 0
		t.Go("G1", func(t *scenario.T) { t.Step("wakes"); told.Wait(); barrier.New(n).Wait() })
		n = 1
		t.Go("G2", func(*scenario.T) {})
		told.Open()
		t.Join()
	}}}
}`)}}
	assert.Equal(t, "proved", answer(t, kit, "barrier", inWait("_ = make(chan int)")))
}
