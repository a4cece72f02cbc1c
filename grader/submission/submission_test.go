package submission_test

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"turnstile/grader/report"
	"turnstile/grader/submission"
	"turnstile/grader/tree/treetest"
	"turnstile/harness"
)

type files = treetest.Files

const (
	barrierFile  = "exercises/barrier/barrier.go"
	reusableFile = "exercises/reusablebarrier/reusablebarrier.go"
	helperFile   = "exercises/util/util.go"

	stub     = "package barrier\n\nfunc New() { panic(\"TODO: make it\") }\n"
	barrier  = "package barrier\n\nimport \"turnstile/harness/prim\"\n\n// Café.\nfunc New() { prim.NewSemaphore(0) }\n"
	reusable = "package reusablebarrier\n\nimport (\n\t\"turnstile/exercises/barrier\"\n\t\"turnstile/exercises/util\"\n)\n\nfunc New() {}\n"
	helper   = "package util\n\nfunc Help() {}\n"
)

var (
	exercises = []string{"barrier", "reusablebarrier", "multiplex"}
	clean     = files{barrierFile: barrier, reusableFile: reusable, helperFile: helper}
)

func read(t *testing.T, handedIn files) *submission.Submission {
	s, err := submission.Read(handedIn.Write(t), exercises)
	require.NoError(t, err)
	return s
}

func found(t *testing.T, s *submission.Submission, exercise string) files {
	source, err := s.Files(exercise)
	require.NoError(t, err)
	text := files{}
	for name, data := range source {
		text[name] = string(data)
	}
	return text
}

func edited(edit func(string) string) files {
	all := files{}
	for name, text := range clean {
		all[name] = edit(text)
	}
	return all
}

func replaced(old, new string) files {
	return edited(func(text string) string { return strings.ReplaceAll(text, old, new) })
}

func TestOrdinarySubmissionsReadAsCleanOnesDo(t *testing.T) {
	const junk = "\x00\x05\x16\x07 not Go"
	loose := files{"barrier-1.go": barrier, "reusablebarrier (2).go": reusable, "util-1.go": helper}
	for name, handedIn := range map[string]files{
		"clean":              clean,
		"extra levels":       clean.Under("hw 1/José's copy/"),
		"exercises twice":    clean.Under("exercises/"),
		"a level inside":     {"exercises/barrier/barrier/barrier.go": barrier, "exercises/06 reusable/x.go": reusable, helperFile: helper},
		"no exercises level": {"barrier/barrier.go": barrier, "reusablebarrier/reusablebarrier.go": reusable, "util/util.go": helper},
		"litter": clean.With(files{
			"__MACOSX/exercises/barrier/._barrier.go": junk, "exercises/barrier/._barrier.go": junk, ".git/x/barrier.go": junk,
			"exercises/barrier/.barrier.go.swp": junk, "exercises/barrier/barrier.go~": junk, "exercises/barrier/#barrier.go#": junk,
			"exercises/barrier/barrier.go.orig": junk, "exercises/barrier/_old.go": junk, "exercises/.DS_Store": junk,
			"exercises/barrier/backup.zip": junk, "exercises/barrier/testdata/x.go": junk, "exercises/barrier/Thumbs.db": junk,
			"exercises/barrier/.#barrier.go": junk, "exercises/barrier/.history/barrier_2026.go": junk,
		}),
		"identical copies":     clean.With(files{"exercises/barrier/barrier copy.go": barrier, "barrier.go": barrier}),
		"copies by any name":   clean.With(files{"exercises/barrier/Copy of barrier.go": barrier, "exercises/barrier/barrier - Kopie.go": barrier}),
		"scratch files":        clean.With(files{"exercises/barrier/new.go": "\n", "exercises/barrier/try.go": "//go:build ignore\n\npackage main"}),
		"renamed module":       replaced("turnstile/", "github.com/ann/os-hw/").With(files{"go.mod": "module github.com/ann/os-hw"}),
		"module of one word":   replaced("turnstile/", "hw1/"),
		"loose files":          loose,
		"loose beside stubs":   loose.With(files{barrierFile: stub}),
		"loose with tests":     loose.With(files{"barrier_test-1.go": junk, "checks_test (1).go": junk}),
		"text ending":          {barrierFile + ".txt": barrier, reusableFile: reusable, helperFile: helper},
		"copy beside the stub": clean.With(files{barrierFile: stub, "exercises/barrier/barrier (1).go": barrier}),
		"another case":         {"Exercises/Barrier/barrier.GO": barrier, "Exercises/Reusable-Barrier/reusablebarrier.go": reusable, "Exercises/util/util.go": helper},
		"CRLF":                 replaced("\n", "\r\n"),
		"byte-order mark":      replaced("package", "\ufeffpackage"),
		"Windows-1252":         replaced("é", "\xe9"),
		"UTF-16": edited(func(text string) string {
			wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
			return wide
		}),
		"zip":                  {"hw.zip": clean.Under("hw/").Zip(t)},
		"zip with backslashes": {"hw.zip": files{`exercises\barrier\barrier.go`: barrier, `exercises\util\util.go`: helper, reusableFile: reusable}.Zip(t)},
		"zip in a zip":         {"a.ZIP": files{"b.zip": clean.Zip(t)}.Zip(t)},
		"tar":                  {"hw.tar.gz": clean.Under("./").TarGz(t)},
		"zip beside its files": clean.Under("hw/").With(files{"hw.zip": clean.Zip(t)}),
		"a whole repository": clean.With(files{
			"go.mod": junk, "go.work": junk, "harness/prim/semaphore.go": junk, "solutions/barrier/barrier.go": barrier + "// other",
			"exercises/barrier/checks_test.go": junk, "exercises/barrier/exercise.toml": junk, "vendor/x/x.go": junk,
			"harness/_stubs/barrier/barrier.go": stub, "grader/hidden/multiplex/hidden.go": "package multiplex",
		}),
	} {
		t.Run(name, func(t *testing.T) {
			s := read(t, handedIn)
			assert.Equal(t, files{barrierFile: barrier}, found(t, s, "barrier"))
			all := found(t, s, "reusablebarrier")
			assert.ElementsMatch(t, []string{barrier, helper, reusable}, slices.Collect(maps.Values(all)), "%v", all)
			assert.Empty(t, found(t, s, "multiplex"))
		})
	}
}

func TestAFileOrAnArchiveIsASubmission(t *testing.T) {
	dir := files{"ann.zip": clean.Zip(t), "barrier.go": barrier}.Write(t)
	for file, id := range map[string]string{"ann.zip": "ann", "barrier.go": "barrier.go"} {
		s, err := submission.Read(filepath.Join(dir, file), exercises)
		require.NoError(t, err)
		assert.Equal(t, id, s.ID)
		assert.Equal(t, files{barrierFile: barrier}, found(t, s, "barrier"))
	}
}

func TestOddFileNamesBecomeOnesThatGoAccepts(t *testing.T) {
	s := read(t, files{"exercises/barrier/mon barriére.go": barrier, "exercises/barrier/-x.go": "package barrier"})
	assert.Equal(t, files{"exercises/barrier/mon-barriére.go": barrier, "exercises/barrier/x.go": "package barrier"}, found(t, s, "barrier"))
}

func TestWhatIsAmbiguousOrUnreadableIsLeftToAPerson(t *testing.T) {
	other := barrier + "// Second try.\n"
	for want, handedIn := range map[string]files{
		"barrier.go and barrier-1.go are different versions":         {"barrier.go": barrier, "barrier-1.go": other},
		"new/exercises/barrier/barrier.go and old/exercises/barrier": {"new/" + barrierFile: barrier, "old/" + barrierFile: other},
		"barrier.go and barrier_v2.go are different versions":        {"barrier.go": barrier, "barrier_v2.go": other},
		"hw.zip: cannot be unpacked":                                 {"hw.zip": clean.Zip(t)[:200]},
		"hw.rar: cannot be unpacked: only intact zip, tar":           {"hw.rar": "Rar!\x1a\x07"},
	} {
		_, err := read(t, handedIn).Files("barrier")
		assert.ErrorContains(t, err, want)
		_, rejected := errors.AsType[*harness.Rejection](err)
		assert.False(t, rejected, want)
	}
}

func TestTheProperFolderWinsAndTheOtherIsNoted(t *testing.T) {
	s := read(t, clean.With(files{"barrier.go": barrier + "// Draft.\n"}))
	assert.Equal(t, files{barrierFile: barrier}, found(t, s, "barrier"))
	assert.Equal(t, []string{"graded exercises/barrier/barrier.go, and passed over barrier.go"}, s.Notes)
}

func TestASolutionByAnotherNameReplacesTheStub(t *testing.T) {
	mine := files{"exercises/barrier/mine.go": barrier}
	assert.Equal(t, mine, found(t, read(t, mine.With(files{barrierFile: stub})), "barrier"))
}

func TestWorkOutsideTheExercisesFolderIsNotedButNotGraded(t *testing.T) {
	handout := files{barrierFile: stub, "solutions/barrier/barrier.go": barrier}
	assert.Empty(t, read(t, handout).Notes)
	for where, beside := range map[string]files{
		"lab1/" + barrierFile:   files{barrierFile: barrier}.Under("lab1/"),
		"barrier/barrier.go":    {"barrier/barrier.go": barrier},
		"hw.zip/" + barrierFile: {"hw.zip": files{barrierFile: barrier}.Zip(t)},
	} {
		s := read(t, handout.With(beside))
		assert.Equal(t, files{barrierFile: stub}, found(t, s, "barrier"))
		assert.Equal(t, []string{where + " was not graded: it lies outside the submission's exercises folder"}, s.Notes)
	}
}

func TestANoteDoesNotRepeatAReview(t *testing.T) {
	s := read(t, files{"hw.rar": "Rar!"})
	_, err := s.Files("barrier")
	assert.Len(t, s.NotesBeside([]report.Exercise{{Status: report.Passed}}), 1)
	assert.Empty(t, s.NotesBeside([]report.Exercise{{Status: report.Review, Message: err.Error()}}))
}

func TestNothingToGradeIsNoted(t *testing.T) {
	assert.Contains(t, read(t, files{"essay.pdf": "%PDF"}).Notes[0], "no Go source was found")
}

func many(n int, pattern, text string) files {
	all := files{}
	for i := range n {
		all[fmt.Sprintf(pattern, i)] = text
	}
	return all
}

func TestARefusalCostsOnlyTheExercisesThatNeedThePackage(t *testing.T) {
	outside := clean.Write(t)
	multiplex := files{"exercises/multiplex/multiplex.go": "package multiplex"}
	for name, c := range map[string]struct {
		handedIn files
		want     string
	}{
		"linked file":   {files{barrierFile: treetest.Link(filepath.Join(outside, barrierFile))}, "a symbolic link is not followed"},
		"linked folder": {files{"exercises/barrier": treetest.Link(filepath.Join(outside, "exercises/barrier"))}, "a symbolic link is not followed"},
		"large file":    {files{barrierFile: barrier + strings.Repeat("/", 256<<10)}, "larger than the limit of 256 KiB"},
		"many files":    {many(101, "exercises/barrier/f%d.go", "package barrier"), "more than the limit of 100 Go files"},
		"assembly":      {files{barrierFile: barrier, "exercises/barrier/fast.s": ""}, "assembly, C and object files are not allowed"},
		"object file":   {files{barrierFile: barrier, "exercises/barrier/x.syso": ""}, "assembly, C and object files are not allowed"},
	} {
		all := c.handedIn.With(multiplex, files{reusableFile: reusable, helperFile: helper})
		for form, handedIn := range map[string]files{"folder": all, "zip": {"hw.zip": all.Zip(t)}, "tar": {"hw.tgz": all.TarGz(t)}} {
			t.Run(name+" in a "+form, func(t *testing.T) {
				s := read(t, handedIn)
				for _, exercise := range []string{"barrier", "reusablebarrier"} {
					_, err := s.Files(exercise)
					assert.IsType(t, &harness.Rejection{}, err)
					assert.ErrorContains(t, err, c.want)
				}
				assert.Equal(t, multiplex, found(t, s, "multiplex"))
			})
		}
	}
}

func TestLimitsAndEscapesAreRefusedByName(t *testing.T) {
	nested := clean
	for range 4 {
		nested = files{"in.zip": nested.Zip(t)}
	}
	crowd := files{}
	for i := range 11 {
		maps.Copy(crowd, many(2000, fmt.Sprint(i, "/%d"), ""))
	}
	for want, handedIn := range map[string]files{
		`may not hold ".."`:                  {"hw.zip": clean.Under("../").Zip(t)},
		`../../etc/exercises`:                {"hw.tgz": clean.Under("a/../../etc/").TarGz(t)},
		"a symbolic link is not followed":    {"exercises": treetest.Link(filepath.Join(clean.Write(t), "exercises"))},
		"deeper than the limit of 20":        clean.Under(strings.Repeat("a/", 21)),
		"deeper than the limit of 3":         nested,
		"larger than the limit of 64 MiB":    {"hw.tgz": files{"zeros": strings.Repeat("\x00", 65<<20)}.TarGz(t)},
		"limit of 20000 files and folders":   {"hw.zip": crowd.Zip(t)},
		"the limit of 16 MiB of Go source":   {"hw.zip": many(70, "p%d/p.go", "package p //"+strings.Repeat("/", 250<<10)).Zip(t)},
		"archives pass the limit of 128 MiB": many(130, "%d.zip", files{}.Zip(t)),
	} {
		t.Run(want, func(t *testing.T) {
			_, err := read(t, handedIn).Files("barrier")
			assert.IsType(t, &harness.Rejection{}, err)
			assert.ErrorContains(t, err, want)
		})
	}
}
