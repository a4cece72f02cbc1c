// Package submission finds a student's Go packages in whatever they handed in.
//
// It mends what ordinary handling does to files (extra folders, archives, litter, new names, other
// encodings) and takes nothing but Go source: tests, harness and go.mod come from the kit. Trouble
// is charged to the package in which it lies, so it costs only the exercises that need that package.
//
// [Source.Read] works in two passes. search.go walks the files and collects every folder that may be a
// package. arrange.go then chooses one folder for each package, and mends its names and imports.
package submission

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"time"

	"turnstile/grader/report"
	"turnstile/grader/tree"
	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/plain"
)

// Source is a submission that is yet to be read.
type Source struct {
	ID      string
	Student report.Student
	Origin  report.Origin
	Root    tree.Entry

	Attempts []Attempt // the oldest first, if the platform keeps and dates them; Root is the last
	Notes    []string  // how Root was chosen
	Review   string    // what a person must decide about that
}

// Attempt is one of the times that a student handed work in.
type Attempt struct {
	Root  tree.Entry
	Clock time.Time // what the platform's clock showed; it does not say in which zone
}

// Open finds the folder, archive or single file at path. It fails only if there is nothing there.
func Open(path string) (Source, error) {
	root, err := tree.Open(path)
	return Source{ID: root.Stem(), Root: root}, err
}

// Submission is one student's source, laid out as the kit expects it.
type Submission struct {
	ID      string
	Student report.Student
	Origin  report.Origin
	Notes   []string // what was mended or passed over
	Review  string   // see [Source]

	// HandedOut is what the submission's own copies of exercise.toml say, by exercise. It is untrusted.
	HandedOut map[string]exercise.Exercise

	packages map[string]*folder // by path below exercises/
	obstacle error              // what may have hidden the exercises that were not found
}

// Read is [Open] followed by [Source.Read].
func Read(path string, exercises []string) (*Submission, error) {
	source, err := Open(path)
	if err != nil {
		return nil, err
	}
	return source.Read(exercises), nil
}

// Read reads the submission. It needs the names of the exercises to place files that have strayed.
func (source Source) Read(exercises []string) *Submission {
	root := source.Root
	if !root.IsFolder() {
		root = tree.Folder(source.ID, root)
	}
	found := &search{exercises: newCatalogue(exercises), handedOut: map[string]exercise.Exercise{}}
	found.folder(root, place{})
	s := &Submission{ID: source.ID, Student: source.Student, Origin: source.Origin, Notes: slices.Clone(source.Notes), Review: source.Review}
	s.HandedOut = found.handedOut
	for _, obstacle := range found.obstacles {
		s.note("%s%v", passedOver, obstacle)
	}
	if len(found.obstacles) > 0 {
		s.obstacle = found.obstacles[0]
	}
	s.arrange(found.folders, found.exercises)
	if !slices.ContainsFunc(found.folders, func(f *folder) bool { return f.isWork(found.exercises) }) {
		s.explainEmptiness(found)
	}
	return s
}

// explainEmptiness points to work that lies where it does not count, or says that there is none.
func (s *Submission) explainEmptiness(found *search) {
	for _, f := range found.overlooked() {
		if f.isWork(found.exercises) {
			s.note("%s was not graded: it lies outside the submission's exercises folder", f)
		}
	}
	switch {
	case len(s.packages) > 0 || s.obstacle != nil:
	case found.pointer != "":
		s.obstacle = fmt.Errorf("%s: a link or typed text was handed in, and no Go file", found.pointer)
	case len(s.Notes) == 0:
		s.note("no Go source was found: a submission holds exercises/NAME/NAME.go")
	}
}

const passedOver = "passed over "

// NotesBeside returns the notes that add something to the messages of exercises.
func (s *Submission) NotesBeside(exercises []report.Exercise) []string {
	return slices.DeleteFunc(slices.Clone(s.Notes), func(note string) bool {
		return slices.ContainsFunc(exercises, func(e report.Exercise) bool { return e.Status == report.Review && passedOver+e.Message == note })
	})
}

func (s *Submission) note(format string, args ...any) {
	const most, width = 20, 300
	note := plain.Line(fmt.Sprintf(format, args...), width)
	if len(s.Notes) < most && !slices.Contains(s.Notes, note) {
		s.Notes = append(s.Notes, note)
	}
}

// Files returns an exercise's package and the student's packages that it imports, directly or not.
// There are none if the exercise is missing.
//
// The error is a [*harness.Rejection] if the student broke a rule or a limit. Any other error needs
// a person: the files cannot be read, or it is unclear which of them count.
func (s *Submission) Files(name string) (harness.Files, error) {
	if s.packages[name] == nil {
		return harness.Files{}, s.obstacle
	}
	files, needed := harness.Files{}, []string{name}
	for i := 0; i < len(needed); i++ {
		pkg := s.packages[needed[i]]
		if pkg.trouble != nil {
			return nil, pkg.trouble
		}
		for _, file := range pkg.files {
			files[path.Join(exercise.Root, needed[i], file.name)] = file.text
			for _, imported := range file.imports {
				if !slices.Contains(needed, imported) {
					needed = append(needed, imported)
				}
			}
		}
	}
	return files, nil
}

// TextDigest identifies files by their content alone, since platforms and browsers rename them.
func TextDigest(files harness.Files) string {
	hash := sha256.New()
	for _, text := range slices.SortedFunc(maps.Values(files), bytes.Compare) {
		text = bytes.TrimSpace(text)
		fmt.Fprintf(hash, "%d\n%s", len(text), text)
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// Digest identifies files by their names and content.
func Digest(files harness.Files) string {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(hash, "%q %d\n%s", name, len(files[name]), files[name])
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// blame attaches a path to an error, and makes it a rejection if it is the student's doing.
func blame(path string, err error) error {
	if _, refused := errors.AsType[tree.Refusal](err); refused {
		return &harness.Rejection{File: path, Cause: err.Error()}
	}
	return fmt.Errorf("%s: %w", path, err)
}
