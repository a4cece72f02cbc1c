// Package class finds the submissions in a folder of clones or in a Canvas or Moodle download, and
// splits them into shards.
package class

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path"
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
func Open(path string, exercises []string) (*Class, error) {
	c := &Class{exercises: exercises}
	root, err := c.open(path)
	if err == nil {
		err = c.find(root)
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
	members := map[string][]tree.Entry{}
	for _, e := range entries {
		label, ok := layout.read(e)
		if !ok {
			label, ok = clones(e)
		}
		if !ok {
			c.passOver(e)
			continue
		}
		if members[label.id] == nil {
			c.Submissions = append(c.Submissions, submission.Source{ID: label.id, Student: label.student})
		}
		e.Name = label.file
		members[label.id] = append(members[label.id], e)
		if label.student.Late {
			c.Submissions[slices.IndexFunc(c.Submissions, func(s submission.Source) bool { return s.ID == label.id })].Student.Late = true
		}
	}
	if len(c.Submissions) == 0 {
		return errors.New("no submission was found: a class holds a folder or an archive for each student, or is a Canvas or Moodle download")
	}
	for i, s := range c.Submissions {
		c.Submissions[i].Root = join(s.ID, members[s.ID])
	}
	slices.SortFunc(c.Submissions, func(a, b submission.Source) int { return strings.Compare(a.ID, b.ID) })
	return nil
}

// join makes one tree of what a student handed in.
func join(id string, parts []tree.Entry) tree.Entry {
	if len(parts) == 1 && parts[0].IsFolder() && !strings.EqualFold(parts[0].Name, exercise.Root) {
		return parts[0]
	}
	return tree.Folder(id, parts...)
}

func (c *Class) passOver(e tree.Entry) {
	if !strings.EqualFold(path.Ext(e.Name), ".csv") { // a roster, or a platform's own scores
		c.PassedOver = append(c.PassedOver, e.Name)
	}
}

func list(folder tree.Entry) ([]tree.Entry, error) {
	entries, err := folder.List()
	return slices.DeleteFunc(slices.Clone(entries), tree.Entry.IsLitter), err
}

// isSubmission reports whether entries are the top of one student's work.
func (c *Class) isSubmission(entries []tree.Entry) bool {
	named := 0 // after exercises; one of many could be a student's user name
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
		if len(works) > 1 || recognise(inner) != nil {
			return inner
		}
		if len(works) == 0 || !works[0].IsFolder() {
			break
		}
		var err error
		if inner, err = list(works[0]); err != nil || c.isSubmission(inner) {
			break
		}
		if strings.Contains(strings.ToLower(works[0].Name), "submissions") {
			entries = inner
		}
	}
	return entries
}
