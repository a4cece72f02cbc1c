package grader

import (
	"bufio"
	"context"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile"
	"turnstile/grader/course"
	"turnstile/grader/report"
	"turnstile/grader/stress"
	"turnstile/grader/submission"
	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
)

// crashOn makes the test binary a worker that dies when it is asked for the exercise it names.
const crashOn = "TURNSTILE_TEST_CRASH_ON"

func TestMain(m *testing.M) {
	exercise, isWorker := os.LookupEnv(crashOn)
	if !isWorker {
		m.Run()
		return
	}
	jobs, pass := io.Pipe()
	go func() {
		defer pass.Close()
		for in := bufio.NewReader(os.Stdin); ; {
			line, err := in.ReadString('\n')
			if err != nil {
				return
			}
			if strings.Contains(line, `"Name":"`+exercise+`"`) {
				panic("out of luck")
			}
			_, _ = io.WriteString(pass, line)
		}
	}()
	_ = Serve(context.Background(), turnstile.Kit(), jobs, os.Stdout)
}

func TestACrashOfTheCheckerCostsOneExerciseAndIsNotKept(t *testing.T) {
	c, err := course.Default(turnstile.Kit())
	require.NoError(t, err)
	sub, err := submission.Read("../solutions", c.Names())
	require.NoError(t, err)
	c, err = c.Only([]string{"signalling", "rendezvous", "barrier"})
	require.NoError(t, err)
	g, err := New(turnstile.Kit(), c, Options{NoNative: true, CacheDir: t.TempDir(), Worker: []string{os.Args[0]}})
	require.NoError(t, err)

	t.Setenv(crashOn, "signalling")
	graded, err := g.Grade(t.Context(), sub)
	g.Close()
	require.NoError(t, err)
	assert.Equal(t, report.Review, graded.Exercises[0].Status)
	assert.Equal(t, "The checker stopped: panic: out of luck", graded.Exercises[0].Message)
	assert.Equal(t, 20.0, graded.Score)

	t.Setenv(crashOn, "barrier") // which the cache has by now
	graded, err = g.Grade(t.Context(), sub)
	g.Close()
	require.NoError(t, err)
	assert.Equal(t, 30.0, graded.Score)
}

func TestTheNativeRunHasTheLastWord(t *testing.T) {
	after := func(opinion stress.Outcome) outcome {
		f := finding{Results: []harness.Result{{Verdict: harness.Proved}, {Verdict: harness.Tested}}}
		f.addNative(opinion)
		return f.outcome(exercise.Exercise{})
	}
	assert.Equal(t, 1.0, after(stress.Outcome{Ran: 2}).Assessment.share(exercise.Credit{}.WithDefaults()))
	assert.Equal(t, report.Review, after(stress.Outcome{Review: "It ran out of time."}).Exercise.Status)

	raced := after(stress.Outcome{Ran: 1, Failure: &stress.Failure{Check: 1, Fault: fault.Race, Message: "A race."}})
	assert.InDelta(t, 0.6, raced.Assessment.share(exercise.Credit{}.WithDefaults()), 1e-9)
	assert.Equal(t, report.Failed, raced.Exercise.Status)
	assert.Contains(t, raced.Exercise.Message, "A race. [race, found natively")
	assert.Equal(t, []bool{false, true}, []bool{raced.Exercise.Checks[0].Native, raced.Exercise.Checks[1].Native})
}

func TestOnlyTheLastJobsSpreadOverProcessors(t *testing.T) {
	for pending, want := range map[int]int{100: 1, 16: 1, 15: 2, 4: 4, 1: 8} {
		assert.Equal(t, want, coresPerJob(8, pending), "%d pending", pending)
	}
}
