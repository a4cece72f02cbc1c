package main

import (
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile"
	"turnstile/harness"
	"turnstile/harness/exercise"
)

func prove(tb testing.TB, p problem) harness.Result {
	source, err := p.source()
	require.NoError(tb, err)
	subject, err := harness.LoadProgram(harness.Files{"main.go": source})
	require.NoError(tb, err)
	results, err := subject.Run(tb.Context(), harness.Options{MaxStates: 100e6})
	require.NoError(tb, err)
	require.Equal(tb, harness.Proved, results[0].Verdict, results[0].Message)
	return results[0]
}

func TestProblemsAreProvedAndGrowWithTheirSize(t *testing.T) {
	for _, name := range []string{"barrier", "philosophers", "boundedwait"} {
		assert.Less(t, prove(t, problem{name, 2, 2}).States, prove(t, problem{name, 3, 3}).States, name)
	}
}

func TestTableSaysWhichTargetsAreMissed(t *testing.T) {
	var rows table
	rows.add("fast", seconds(time.Second), seconds(20*time.Second), 0.1)
	rows.add("unknown", megabytes(0), megabytes(0), 1)
	rows.add("large", megabytes(300<<20), megabytes(100<<20), 1.5)
	var text strings.Builder
	require.NoError(t, rows.write(&text))
	assert.Equal(t, `| Work  | Turnstile | Baseline | Ratio | At most | Target |
| ---   | ---       | ---      | ---   | ---     | ---    |
| fast  | 1 s       | 20 s     | 0.05  | 0.1     | met    |
| large | 300 MB    | 100 MB   | 3     | 1.5     | missed |
`, text.String())
}

func TestSaysHowToGetSpin(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	assert.ErrorContains(t, new(lab).againstSpin(), "apt install spin")
}

// BenchmarkSearch is for profiling the search on the problems that SPIN is compared on.
func BenchmarkSearch(b *testing.B) {
	for _, p := range []problem{{"barrier", 8, 3}, {"philosophers", 6, 2}, {"boundedwait", 5, 3}} {
		b.Run(p.name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(prove(b, p).States), "states")
			}
		})
	}
}

var coreTen = strings.Fields(`mutexindex multiplex signalling rendezvous barrier reusablebarrier boundedbuffer
	readerswriters philosophers boundedtas`)

// BenchmarkCoreTen loads and checks the references of the ten core exercises, hidden checks included.
func BenchmarkCoreTen(b *testing.B) {
	b.Chdir("..")
	for b.Loop() {
		for _, name := range coreTen {
			ex, err := exercise.Read(turnstile.Kit(), name)
			require.NoError(b, err)
			require.Empty(b, harness.Failures(checkFile(b, ex, reference(ex), 0)))
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(megabytes(int64(memory.Sys)).value, "MB-from-the-system")
}

// BenchmarkMixedClass is for profiling the checker on the mixed class. As in a class, each solution gets
// one processor.
func BenchmarkMixedClass(b *testing.B) {
	b.Chdir("..")
	exercises, err := new(lab).exercises()
	require.NoError(b, err)
	picks := drawClass(mixedStudents, exercises)
	for b.Loop() {
		for _, p := range picks {
			checkFile(b, p.exercise, p.file, 1)
		}
	}
}

// checkFile runs all of an exercise's checks on the solution in a file.
func checkFile(b *testing.B, ex exercise.Exercise, file string, workers int) []harness.Result {
	source, err := os.ReadFile(file)
	require.NoError(b, err)
	subject, err := harness.Load(turnstile.Kit(), ex, harness.Files{ex.Stub(): source}, true)
	require.NoError(b, err)
	results, err := subject.Run(b.Context(), harness.Options{Workers: workers})
	require.NoError(b, err)
	return results
}
