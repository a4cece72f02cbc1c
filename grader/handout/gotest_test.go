package handout_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile"
)

func long() bool { return os.Getenv("TURNSTILE_LONG") != "" }

// solveAll runs go test on the stubs and then on the references, in each way that a student may.
func solveAll(t *testing.T, student shell, names []string) {
	ways := map[string]shell{"plain": student, "no cgo": student.with("CGO_ENABLED=0")}
	if student.passes("go", "env", "CGO_ENABLED") == "1\n" {
		ways["race"] = student
	}
	goTest := func(way string) []string {
		if way == "race" {
			return []string{"go", "test", "-race", "-v", "./exercises/..."}
		}
		return []string{"go", "test", "-v", "./exercises/..."}
	}

	for way, sh := range ways {
		if way != "plain" && !long() {
			continue // the ways differ only in the native run, which a stub never reaches
		}
		output := sh.fails(goTest(way)...)
		for _, name := range names {
			assert.Contains(t, output, "TestPromises\n    not started: fill in exercises/"+name+"/"+name+".go\n--- FAIL", way)
		}
	}
	for _, name := range names {
		student.save("exercises/"+name+"/"+name+".go", reference(t, name))
	}
	for way, sh := range ways {
		output := sh.passes(goTest(way)...)
		assert.Equal(t, len(names), strings.Count(output, "\n--- PASS: TestPromises ("), way)
		assert.Regexp(t, `proved .* every schedule, over \d+ states`, output, way)
		assert.Equal(t, way == "race", strings.Contains(output, "with -race"), way)
	}
}

func TestAStubFailsAndItsReferencePasses(t *testing.T) {
	solveAll(t, newShell(t, newHandout(t, "exercises = ['rendezvous']")), []string{"rendezvous"})
}

func TestEveryStubFailsAndEveryReferencePasses(t *testing.T) {
	if !long() {
		t.Skip("set TURNSTILE_LONG=1 to link every exercise's test twelve times")
	}
	t.Run("handout", func(t *testing.T) {
		student := newShell(t, newHandout(t, wholeCourse))
		student.passes("go", "vet", "./...")
		solveAll(t, student, readCourse(t, wholeCourse).Names())
	})
	t.Run("kit", func(t *testing.T) {
		clone := t.TempDir()
		require.NoError(t, os.CopyFS(clone, turnstile.Kit()))
		solveAll(t, shell{t: t, dir: clone}, readCourse(t, wholeCourse).WithElectives().Names())
	})
}
