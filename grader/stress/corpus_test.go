package stress_test

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/audit"
	"turnstile/grader/stress"
	"turnstile/harness"
	"turnstile/harness/exercise"
)

var kit = os.DirFS("../..")

// trial is a solution of the corpus with its native runs.
type trial struct {
	audit.Solution
	exercise exercise.Exercise
	outcomes []stress.Outcome
}

func load(t *testing.T, ex exercise.Exercise, solution audit.Solution) *harness.Subject {
	subject, err := harness.Load(kit, ex, solution.Files(ex), true)
	require.NoError(t, err, solution.File)
	return subject
}

// check runs the given checks, or all of them, until one fails.
func check(t *testing.T, subject *harness.Subject, only ...int) []harness.Result {
	results, err := subject.Run(t.Context(), harness.Options{Checks: only, FailFast: true, NoTrace: true, Workers: 1})
	require.NoError(t, err)
	return results
}

// catches counts the runs in which the checker fails a solution. Checks do not depend on each
// other, so the later runs go straight to the one that failed.
func catches(t *testing.T, subject *harness.Subject, runs int) (caught int) {
	var only []int
	for range runs {
		if i := slices.IndexFunc(check(t, subject, only...), func(r harness.Result) bool { return r.Verdict == harness.Failed }); i >= 0 {
			caught, only = caught+1, []int{i}
		}
	}
	return caught
}

// stressCorpus runs the corpus's wrong or right solutions natively, as if the checker had passed them.
func stressCorpus(t *testing.T, wrong bool, runs int, patience time.Duration) (trials []*trial) {
	if os.Getenv("TURNSTILE_LONG") == "" {
		t.Skip("set TURNSTILE_LONG=1 to run the whole corpus natively")
	}
	exercises, err := exercise.All(kit)
	require.NoError(t, err)
	var programs [][]*trial // each holds at most one solution to an exercise
	passed := map[string][]harness.Result{}
	for _, ex := range exercises {
		corpus, err := audit.Corpus(kit, ex.Name)
		require.NoError(t, err)
		passed[ex.Name] = check(t, load(t, ex, corpus[0]))
		for i, solution := range slices.DeleteFunc(corpus, func(s audit.Solution) bool { return (s.Want != nil) != wrong }) {
			if i == len(programs) {
				programs = append(programs, nil)
			}
			programs[i] = append(programs[i], &trial{Solution: solution, exercise: ex})
		}
	}

	runner, err := stress.NewRunner(kit)
	require.NoError(t, err)
	for _, program := range programs {
		var members []stress.Exercise
		for _, tr := range program {
			members = append(members, stress.Exercise{Name: tr.exercise.Name, Files: tr.Files(tr.exercise), Results: passed[tr.exercise.Name]})
		}
		outcomes, err := runner.Repeat(t.Context(), members, runs, patience)
		require.NoError(t, err)
		for i, tr := range program {
			tr.outcomes = outcomes[i]
		}
	}
	return slices.Concat(programs...)
}

func TestNoRightSolutionFailsNatively(t *testing.T) {
	const runs = 5
	trials := stressCorpus(t, false, runs, 0)
	for _, tr := range trials {
		for _, outcome := range tr.outcomes {
			assert.Nil(t, outcome.Failure, tr.File)
			assert.Empty(t, outcome.Review, tr.File)
		}
	}
	t.Logf("%d right solutions, %d runs each", len(trials), runs)
}

// tally counts the runs in which wrong solutions were caught.
type tally struct {
	solutions, checker int
	reported, hung     int // natively
	never              int // solutions that passed every native run
}

// TestCheckerAgainstStress prints the table of docs/native.md.
func TestCheckerAgainstStress(t *testing.T) {
	const runs = 20
	byFault, all := map[string]*tally{}, &tally{}
	for _, tr := range stressCorpus(t, true, runs, 300*time.Millisecond) {
		own := tally{checker: catches(t, load(t, tr.exercise, tr.Solution), runs)}
		for _, outcome := range tr.outcomes {
			if outcome.Failure != nil {
				own.reported++
			} else if outcome.Review != "" {
				own.hung++
			}
		}
		assert.Equal(t, runs, own.checker, tr.File)
		t.Logf("%2d reported, %2d hung: %s %v", own.reported, own.hung, tr.File, tr.Want)

		fault := string(tr.Want[0])
		if byFault[fault] == nil {
			byFault[fault] = &tally{}
		}
		for _, sum := range []*tally{byFault[fault], all} {
			sum.solutions++
			sum.checker += own.checker
			sum.reported += own.reported
			sum.hung += own.hung
			sum.never += 1 - min(own.reported+own.hung, 1)
		}
	}

	table := "\n| Fault | Solutions | Runs | Checker | Native: fault | Native: hung | Never caught natively |\n|---|--:|--:|--:|--:|--:|--:|\n"
	row := func(name string, sum *tally) {
		table += fmt.Sprintf("| %s | %d | %d | %d | %d | %d | %d |\n", name, sum.solutions, runs*sum.solutions, sum.checker, sum.reported, sum.hung, sum.never)
	}
	for _, fault := range slices.Sorted(maps.Keys(byFault)) {
		row(fault, byFault[fault])
	}
	row("all", all)
	t.Log(table)
}
