package audit

import (
	"bytes"
	"errors"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
)

// Solution is one entry of an exercise's corpus: a whole solution in one file.
type Solution struct {
	File   string // in the kit: "solutions/barrier/testdata/wrong/one_signal.go"
	Source []byte
	Want   []fault.Kind // the faults that it must show; none if it is right
}

// Files returns the solution as a submission for ex.
func (s Solution) Files(ex exercise.Exercise) harness.Files {
	return harness.Files{ex.Stub(): s.Source}
}

func solutionsDir(name string) string { return path.Join("solutions", name) }

// Corpus returns the reference of the named exercise, its other right solutions and its wrong ones,
// in that order. A mistake in them is an [*exercise.Error].
func Corpus(kit fs.FS, name string) ([]Solution, error) {
	dir := solutionsDir(name)
	right, rightErr := fs.Glob(kit, dir+"/testdata/right/*.go")
	wrong, wrongErr := fs.Glob(kit, dir+"/testdata/wrong/*.go")
	if err := errors.Join(rightErr, wrongErr); err != nil {
		return nil, err
	}
	right = append([]string{path.Join(dir, name+".go")}, right...)

	var corpus []Solution
	for i, file := range append(right, wrong...) {
		mistake := &exercise.Error{Exercise: name, File: file}
		source, err := fs.ReadFile(kit, file)
		if err != nil {
			mistake.Cause = "cannot be read: " + err.Error()
			return nil, mistake
		}
		want, line := wantedFaults(source)
		switch isWrong := i >= len(right); {
		case isWrong && want == nil:
			mistake.Line, mistake.Cause = 1, `a wrong solution needs a line that names its fault, such as "// want: deadlock"`
			return nil, mistake
		case !isWrong && want != nil:
			mistake.Line, mistake.Cause = line, "a right solution has no fault: move this one to testdata/wrong"
			return nil, mistake
		}
		corpus = append(corpus, Solution{File: file, Source: source, Want: want})
	}
	return corpus, nil
}

var wantLine = regexp.MustCompile(`(?m)^[ \t]*// want:(.*)$`)

// wantedFaults returns the faults that source's "// want:" line names, and the number of that line.
func wantedFaults(source []byte) (want []fault.Kind, line int) {
	match := wantLine.FindSubmatchIndex(source)
	if match == nil {
		return nil, 0
	}
	for word := range strings.FieldsSeq(strings.ReplaceAll(string(source[match[2]:match[3]]), ",", " ")) {
		want = append(want, fault.Kind(word))
	}
	return want, 1 + bytes.Count(source[:match[0]], []byte("\n"))
}
