package harness_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/exercise"
)

var checkout = os.DirFS("..")

const (
	submitted = "exercises/barrier/barrier.go"

	// Line 8 is free for more code in Wait, and line 16 for more declarations.
	soundBarrier = `package barrier
import "turnstile/harness/prim"
type Barrier struct { n, count int; mutex, gate *prim.Semaphore }
func New(n int) *Barrier {
	return &Barrier{n: n, mutex: prim.NewSemaphore(1), gate: prim.NewSemaphore(0)}
}
func (b *Barrier) Wait() {
	// in Wait
	b.mutex.Wait()
	if b.count++; b.count == b.n {
		b.gate.SignalN(b.n)
	}
	b.mutex.Signal()
	b.gate.Wait()
}
// at the top level
`
)

func barrierWith(oldNew ...string) harness.Files {
	return harness.Files{submitted: []byte(strings.NewReplacer(oldNew...).Replace(soundBarrier))}
}

func inWait(code string) harness.Files     { return barrierWith("// in Wait", code) }
func atTopLevel(code string) harness.Files { return barrierWith("// at the top level", code) }

// answer is what a submission is told by the first visible check: an error's text, a fault with its
// message, or the verdict. It begins with who is to blame, unless that is the student.
func answer(t *testing.T, kit fs.FS, name string, files harness.Files) string {
	t.Helper()
	var results []harness.Result
	var subject *harness.Subject
	ex, err := exercise.Read(kit, name)
	if err == nil {
		subject, err = harness.Load(kit, ex, files, true)
	}
	if err == nil {
		results, err = subject.Run(t.Context(), harness.Options{Checks: []int{0}})
	}
	if _, authors := errors.AsType[*exercise.Error](err); authors {
		return "author: " + err.Error()
	} else if _, rejected := errors.AsType[*harness.Rejection](err); rejected || errors.Is(err, harness.ErrNotStarted) {
		return err.Error()
	}
	require.NoError(t, err)
	if results[0].Verdict == harness.Failed {
		require.NotNil(t, results[0].Trace)
		return fmt.Sprintf("%s: %s", results[0].Fault, results[0].Message)
	}
	return string(results[0].Verdict)
}

func TestBadInputGetsAClearMessage(t *testing.T) {
	const at = "^" + submitted
	for name, c := range map[string]struct {
		files harness.Files
		want  string
	}{
		"nothing wrong":       {barrierWith(), "^proved$"},
		"syntax":              {inWait("b.count+++"), at + ":8: syntax error"},
		"type":                {inWait(`b.count = "1"`), at + ":8: cannot use"},
		"not Go":              {harness.Files{submitted: []byte("PK\x03\x04\x00\xff")}, at + ":1: "},
		"empty file":          {harness.Files{submitted: nil}, at + ":1: .*package"},
		"signature":           {barrierWith("Wait() {", "Wait(id int) {"), at + `:7: the signature of Wait has changed: it must be func \(\*Barrier\) Wait\(\)`},
		"missing function":    {barrierWith("New(", "Make("), at + ":1: New is missing"},
		"missing file":        {harness.Files{"exercises/other/other.go": nil}, "^not started: fill in " + submitted},
		"missing package":     {barrierWith("harness/prim", "exercises/prim"), at + `:2: package "turnstile/exercises/prim" is missing`},
		"forbidden import":    {barrierWith("import ", `import _ "os"; import `), at + `:2: import "os" is not allowed`},
		"endless loop":        {inWait("for {}"), "^livelock: "},
		"endless count":       {inWait("for i := 0; i >= 0; i++ {}"), "^livelock: "},
		"endless init":        {atTopLevel("func init() { for {} }"), "^livelock: "},
		"panic in init":       {atTopLevel(`func init() { panic("early") }`), "^panic: .*early"},
		"recursion":           {inWait("b.Wait()"), "recursion|stack overflow"},
		"allocation":          {inWait("for all := [][]int{}; ; { all = append(all, make([]int, 1<<16)) }"), at + ":8: .*memory"},
		"one huge allocation": {inWait("n := 1 << 40; b.count = len(append(make([]int, n), 1))"), at + ":8: .*memory"},
		"a huge variable":     {atTopLevel("var all [1 << 32]int; func init() { all[1]++ }"), at + ":16: .*limit"},
		"a growing string":    {inWait(`for s := "x"; len(s) > 0; s += s {}`), at + ":8: .*strings"},
		"goroutines":          {inWait("for { go b.gate.Wait() }"), at + ":8: .*goroutines|^livelock: "},
		"printing":            {inWait(`for { println("still waiting", b.n) }`), "^livelock: "},
	} {
		t.Run(name, func(t *testing.T) { assert.Regexp(t, c.want, answer(t, checkout, "barrier", c.files)) })
	}
}

// means holds one use of each means of synchronisation that the course's rules tell apart.
var means = map[string]string{
	"semaphore": `import "turnstile/harness/prim"; var _ = prim.NewSemaphore(1)`,
	"flag":      `import "turnstile/harness/prim"; var _ prim.Flag`,
	"parker":    `import "turnstile/harness/prim"; var _ = prim.NewParker()`,
	"mutex":     `import "sync"; var _ sync.Mutex`,
	"rwmutex":   `import s "sync"; type _ struct{ *s.RWMutex }`,
	"waitgroup": `import "sync"; type _ = sync.WaitGroup`,
	"signals":   `var _ chan chan struct{}`,
	"items":     `var _ chan any`,
	"load":      `import "sync/atomic"; var _ = new(atomic.Bool).Load`,
	"swap":      `import "sync/atomic"; var _ = new(atomic.Bool).Swap`,
	"pause":     `import ("runtime"; "time"); func _() { runtime.Gosched(); time.Sleep(1) }`,
}

func TestTheCoursesRulesRefuseWhatTheTasksSayAndNoMore(t *testing.T) {
	const ordinary = "semaphore parker mutex rwmutex waitgroup signals items swap"
	for name, refused := range map[string]string{
		"multiplex":      "",
		"barrier":        "waitgroup",
		"boundedbuffer":  "items",
		"readerswriters": "rwmutex",
		"boundedtas":     ordinary,
		"peterson":       ordinary + " flag",
		"semaphore":      "semaphore mutex rwmutex waitgroup signals items swap",
		"monitor":        "flag parker mutex rwmutex waitgroup signals items load swap",
	} {
		ex, err := exercise.Read(checkout, name)
		require.NoError(t, err)
		reference, err := fs.ReadFile(checkout, "solutions/"+name+"/"+name+".go")
		require.NoError(t, err)
		extra := ex.Dir() + "/extra.go"
		for use, code := range means {
			_, err := harness.Load(checkout, ex, harness.Files{ex.Stub(): reference, extra: []byte("package " + name + "\n" + code)}, false)
			if !slices.Contains(strings.Fields(refused), use) {
				assert.NoError(t, err, "%s in %s", use, name)
			} else if assert.IsType(t, &harness.Rejection{}, err, "%s in %s", use, name) {
				assert.Regexp(t, "^"+extra+":2: .* is not allowed in this exercise", err.Error())
			}
		}
	}
}

// patched is the checkout with some files replaced.
type patched fstest.MapFS

func (p patched) Open(name string) (fs.File, error) {
	if _, ok := p[name]; ok {
		return fstest.MapFS(p).Open(name)
	}
	return checkout.Open(name)
}

func TestABrokenExerciseIsReportedToItsAuthor(t *testing.T) {
	const checks, description = "exercises/barrier/checks_test.go", "exercises/barrier/exercise.toml"
	listing := func(body string) string {
		return "package barrier_test\nimport (\"turnstile/exercises/barrier\"; \"turnstile/harness/scenario\"); var _ = barrier.New\n" +
			"func Checks() []scenario.Check {\n" + body + "\n}"
	}
	running := func(body string) string {
		return listing("return []scenario.Check{{Promise: \"p\", Run: func(t *scenario.T) {\n" + body + "\n}}}")
	}
	for name, c := range map[string]struct{ file, text, want string }{
		"unknown key":         {description, "title = 'x'\npionts = 1", `:2: unknown key "pionts"`},
		"unknown means":       {description, "title = 'x'\npoints = 1\n[rules]\nforbid = ['locks']", ":4: .*locks"},
		"syntax":              {checks, running("func {"), ":5: syntax error"},
		"type":                {checks, running("barrier.New(1).Await()"), ":5: .*Await"},
		"panic while listing": {checks, listing(`panic("no list")`), ":4: .*no list"},
		"endless listing":     {checks, listing("for {}"), `:\d: Checks does not return`},
		"no Run":              {checks, listing(`return []scenario.Check{{Promise: "p"}}`), `:\d: .*Run`},
		"index":               {checks, running("var seen []int; seen[0]++"), ":5: .*index out of range"},
		"panic in goroutine":  {checks, running(`t.Go("G", func(*scenario.T) { panic("oops") }); t.Join()`), ":5: .*oops"},
		"its own nil":         {checks, running("var p *struct{ n int }; p.n++"), ":5: .*nil pointer"},
		"its own nil map":     {checks, running("var m map[int]int; m[0]++"), ":5: .*nil map"},
		"a bad argument":      {checks, running("var c *scenario.Counter; c.Add(1)"), ":5: .*nil pointer"},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Regexp(t, "^author: "+c.file+c.want, answer(t, patched{c.file: {Data: []byte(c.text)}}, "barrier", barrierWith()))
		})
	}
}

func TestAPanicOnCallingTheSolutionIsTheStudentsMistake(t *testing.T) {
	for _, files := range []harness.Files{
		barrierWith("return &Barrier{", "return nil; return &Barrier{"),
		barrierWith("*Barrier {", "interface{ Wait() } {", "return &Barrier{", "return nil; return &Barrier{"),
		barrierWith("(b *Barrier)", "(b Barrier)", "return &Barrier{", "return nil; return &Barrier{"),
		{submitted: []byte(`package barrier; import "sync"; type Barrier struct{ *sync.Cond }; func New(int) *Barrier { return &Barrier{} }`)},
	} {
		assert.Regexp(t, "^panic: .*nil", answer(t, checkout, "barrier", files))
	}
}

// BenchmarkLoad measures what each further exercise of a submission costs, once the library is loaded.
func BenchmarkLoad(b *testing.B) {
	ex, err := exercise.Read(checkout, "barrier")
	require.NoError(b, err)
	b.ReportAllocs()
	for b.Loop() {
		_, err := harness.Load(checkout, ex, barrierWith(), true)
		require.NoError(b, err)
	}
}
