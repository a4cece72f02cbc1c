// Package class finds the submissions in a folder of clones or in a platform's download, splits them
// into shards, and compares them with each other.
//
// [Open] in class.go is the way in. Each platform names the files of a download in its own way, and has
// a layout that reads whose they are from those names (layout.go). gather.go then joins each student's
// files into one submission.
package class

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"turnstile/grader/submission"
	"turnstile/grader/tree"
	"turnstile/harness/exercise"
)

// Class is the submissions of a class, which are yet to be read.
type Class struct {
	Submissions []submission.Source // by ID
	PassedOver  []string            // files that belong to no submission

	exercises []string
	archive   io.Closer
}

// Open finds the submissions in the folder or archive at path. The names of the exercises tell a
// student's folder from one that only wraps the class. A class must be closed.
func Open(path string, exercises []string) (*Class, error) { return OpenWithout(path, exercises, nil) }

// OpenWithout is [Open] for a run that writes to the paths in outputs, which are no submissions even
// if they lie among them.
func OpenWithout(path string, exercises, outputs []string) (*Class, error) {
	c := &Class{exercises: exercises}
	root, err := c.open(path)
	if err == nil {
		err = c.find(without(root, namesIn(path, outputs)))
	}
	if err != nil {
		c.Close()
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

// Close releases the archive, after which no submission can be read.
func (c *Class) Close() {
	if c.archive != nil {
		_ = c.archive.Close()
	}
}

func (c *Class) open(name string) (tree.Entry, error) {
	root, err := tree.Open(name)
	switch {
	case err != nil:
		return root, errors.Unwrap(err)
	case root.IsFolder():
		return root, nil
	case !root.IsArchive():
		return root, errors.New("a class is a folder, or a zip or tar archive")
	case !strings.EqualFold(path.Ext(root.Name), ".zip"):
		root, _, err = root.Unpack()
		return root, err
	}
	file, err := os.Open(name)
	if err != nil {
		return root, errors.Unwrap(err)
	}
	c.archive = file
	info, err := file.Stat()
	if err != nil {
		return root, err
	}
	return tree.Unzip(root.Name, file, info.Size())
}

func (c *Class) find(root tree.Entry) error {
	entries, err := list(root)
	if err != nil {
		return err
	}
	if c.isSubmission(entries) {
		return errors.New(`this is one submission, not a class: leave out the word "class"`)
	}
	entries = c.unwrap(entries)
	layout := recognise(entries)
	if i := slices.IndexFunc(entries, isGradescopeIndex); i >= 0 {
		if layout, err = gradescope(entries[i]); err != nil {
			return err
		}
	}
	parts := map[string][]part{}
	for _, e := range entries {
		label, ok := layout.read(e)
		if !ok {
			label, ok = clones(e)
		}
		if ok {
			parts[label.id] = append(parts[label.id], part{label, e})
		} else if !isBookkeeping(e) {
			c.PassedOver = append(c.PassedOver, e.Name)
		}
	}
	if len(parts) == 0 {
		return errors.New("no submission was found: a class holds a folder or an archive for each student, or is a platform's download")
	}
	for _, id := range slices.Sorted(maps.Keys(parts)) {
		c.Submissions = append(c.Submissions, gather(parts[id]))
	}
	return nil
}

// isBookkeeping reports whether e is a roster, or a platform's own list of the submissions.
func isBookkeeping(e tree.Entry) bool {
	return slices.Contains([]string{".csv", ".xlsx"}, strings.ToLower(path.Ext(e.Name))) || e.Name == "index.html" || isGradescopeIndex(e)
}

// namesIn returns the names of those paths that lie directly in the folder dir.
func namesIn(dir string, paths []string) (names []string) {
	folder, _ := os.Stat(dir)
	for _, p := range paths {
		p = filepath.Clean(p)
		if parent, _ := os.Stat(filepath.Dir(p)); os.SameFile(folder, parent) {
			names = append(names, filepath.Base(p))
		}
	}
	return names
}

func without(folder tree.Entry, names []string) tree.Entry {
	return tree.LazyFolder(folder.Name, func() ([]tree.Entry, error) {
		entries, err := folder.List()
		return slices.DeleteFunc(slices.Clone(entries), func(e tree.Entry) bool { return slices.Contains(names, e.Name) }), err
	})
}

func list(folder tree.Entry) ([]tree.Entry, error) {
	entries, err := folder.List()
	return slices.DeleteFunc(slices.Clone(entries), tree.Entry.IsLitter), err
}

// isSubmission reports whether entries are the top of one student's work.
func (c *Class) isSubmission(entries []tree.Entry) bool {
	// At least half must be named after exercises, since a student's user name may happen to be "banker".
	named := 0
	for _, e := range entries {
		if e.IsFolder() && strings.EqualFold(e.Name, exercise.Root) {
			return true
		}
		if slices.Contains(c.exercises, strings.ToLower(strings.TrimSuffix(e.Name, ".go"))) {
			named++
		}
	}
	return named > 0 && 2*named >= len(entries)
}

// unwrap goes down through folders that hold nothing but the class. A lone folder that holds one
// piece of work is a class of one instead, unless it is named as the platforms name a download.
func (c *Class) unwrap(entries []tree.Entry) []tree.Entry {
	const deepest = 5
	inner := entries
	for range deepest {
		works := slices.DeleteFunc(slices.Clone(inner), func(e tree.Entry) bool { _, ok := clones(e); return !ok })
		if len(works) > 1 || recognise(inner) != nil || slices.ContainsFunc(inner, isGradescopeIndex) {
			return inner
		}
		if len(works) == 0 || !works[0].IsFolder() {
			break
		}
		var err error
		inner, err = list(works[0])
		if err != nil || c.isSubmission(inner) {
			break
		}
		if strings.Contains(strings.ToLower(works[0].Name), "submissions") {
			entries = inner
		}
	}
	return entries
}
