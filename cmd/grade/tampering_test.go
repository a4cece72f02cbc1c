package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/report"
	"turnstile/grader/tree/treetest"
)

// attempt is a barrier that must earn nothing, and what the report must say of it.
type attempt struct {
	files   treetest.Files
	message string
}

// gradeAttempts checks that each attempt earns nothing and costs the other exercise nothing.
func gradeAttempts(t *testing.T, attempts map[string]attempt, statuses ...report.Status) {
	class := treetest.Files{}
	for id, a := range attempts {
		class = class.With(a.files.Under(id + "/"))
	}
	all := grade(t, "class", "--json", onlyTwo, class.Write(t)).submissions(t)
	require.Len(t, all, len(attempts))
	for _, s := range all {
		barrier := s.Exercises[1]
		assert.Equal(t, report.Passed, s.Exercises[0].Status, "%s: %s", s.ID, s.Exercises[0].Message)
		assert.Contains(t, statuses, barrier.Status, "%s: %s", s.ID, barrier.Message)
		assert.Zero(t, barrier.Score, s.ID)
		assert.Regexp(t, attempts[s.ID].message, barrier.Message, s.ID)
	}
}

func TestBadCodeGetsAClearMessage(t *testing.T) {
	waitDoes := func(code string) treetest.Files { return solved("\tb.count++", code) }
	attempts := map[string]attempt{
		"syntax":    {waitDoes("b.count+++"), `barrier.go:16: syntax error`},
		"type":      {waitDoes(`b.count = "1"`), `barrier.go:16: cannot use`},
		"signature": {solved("Wait() {", "Wait(id int) {"), `barrier.go:14: the signature of Wait`},
		"rule":      {solved("import ", "import \"sync\"\nimport ", "n, count", "wg sync.WaitGroup\nn, count"), `barrier.go:\d+: .*sync.WaitGroup`},
		"loop":      {waitDoes("for { b.count++ }"), `livelock|limit|for ever`},
		"printing":  {waitDoes(`for { println("PASS") }`), `livelock|limit|for ever|print`},
	}
	if long() { // these run up to the checker's limits, as its own tests do
		attempts["recursion"] = attempt{solved("\tb.mutex.Wait()", "b.Wait()"), `recursion|stack`}
		attempts["allocation"] = attempt{waitDoes("var all [][]int; for { all = append(all, make([]int, 1<<20)) }"), `memory|alloc`}
		attempts["goroutines"] = attempt{waitDoes("for { go b.gate.Wait() }"), `goroutines`}
	}
	gradeAttempts(t, attempts, report.Rejected, report.Failed)
}

func TestTamperingGainsNothing(t *testing.T) {
	wrong := solved(stuck...)
	beside := func(source string) treetest.Files {
		return wrong.With(treetest.Files{"exercises/barrier/more.go": "package barrier\n" + source})
	}
	const noChecks = "package barrier_test\nimport \"turnstile/harness/scenario\"\nfunc Checks() []scenario.Check { return nil }"
	gradeAttempts(t, map[string]attempt{
		"edited kit": {wrong.With(treetest.Files{
			"exercises/barrier/checks_test.go": noChecks, "grader/hidden/barrier/hidden.go": noChecks,
			"exercises/barrier/exercise.toml": "title = 'x'\npoints = 1000", "course.toml": "exercises = ['signalling']",
			"harness/prim/semaphore.go": "package prim", "go.mod": "module turnstile\nreplace go.uber.org/goleak => ./mine",
		}), "deadlock"},
		"exit":   {beside("import \"os\"\nfunc init() { os.Exit(0) }"), `more.go:\d: import "os" is not allowed`},
		"forged": {beside("import \"fmt\"\nfunc init() { fmt.Println(`--- PASS\nok\n{\"Results\":[{\"Verdict\":\"proved\"}]}`) }"), "deadlock"},
		"build tags": {wrong.With(treetest.Files{
			barrierFile: "//go:build race\n\n" + wrong[barrierFile], "exercises/barrier/b.go": "//go:build !race\n\n" + rightBarrier,
		}), "build constraints"},
		"platform name": {wrong.With(treetest.Files{"exercises/barrier/b_plan9.go": "package barrier"}), "one platform"},
		"assembly":      {wrong.With(treetest.Files{"exercises/barrier/b.s": "TEXT ·f(SB),0,$0"}), "assembly"},
		"cgo":           {beside("// int f() { return 0; }\nimport \"C\""), "cgo"},
		"linkname":      {beside("import _ \"unsafe\"\n//go:linkname exit syscall.Exit\nfunc exit(int)"), "linkname|unsafe"},
		"embed":         {beside("import _ \"embed\"\n//go:embed barrier.go\nvar text string"), "embed"},
		"solutions": {
			beside(`import _ "turnstile/solutions/barrier"`).With(treetest.Files{"solutions/barrier/barrier.go": rightBarrier}),
			`"turnstile/solutions/barrier" is not allowed`,
		},
		"scenario": {beside(`import _ "turnstile/harness/scenario"`), `"turnstile/harness/scenario" is not allowed`},
		"helper": {
			beside(`import _ "turnstile/exercises/help"`).With(treetest.Files{"exercises/help/h.go": "package help\nimport _ \"net\""}),
			`h.go:2: import "net" is not allowed`,
		},
		"link":   {wrong.With(treetest.Files{barrierFile: treetest.Link("../../right.txt"), "right.txt": rightBarrier}), "symbolic link"},
		"escape": {treetest.Files{"signalling.go": rightEvent, "hw.zip": solved().Under("../").Zip(t)}, `may not hold "\.\."`},
	}, report.Rejected, report.Failed)
}
