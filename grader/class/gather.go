package class

import (
	"fmt"
	"slices"
	"strings"

	"turnstile/grader/submission"
	"turnstile/grader/tree"
	"turnstile/harness/exercise"
)

// part is a file or a folder of a download, with what its name says.
type part struct {
	label
	entry tree.Entry
}

// gather makes one submission of all the parts that have one ID. Its root is the latest attempt.
func gather(parts []part) submission.Source {
	slices.SortStableFunc(parts, func(a, b part) int { return a.clock.Compare(b.clock) })
	first := parts[0]
	source := submission.Source{ID: first.id, Student: first.student, Origin: first.origin}
	var attempts []string
	files := map[string][]tree.Entry{} // by attempt
	for _, p := range parts {
		source.Student.Late = source.Student.Late || p.student.Late
		if source.Origin.Upload == "" && p.upload != "" {
			source.Origin.Upload = p.entry.Name
		}
		if !slices.Contains(attempts, p.attempt) {
			attempts = append(attempts, p.attempt)
			source.Attempts = append(source.Attempts, submission.Attempt{Clock: p.clock})
		}
		if p.file != "" {
			p.entry.Name = p.file
			files[p.attempt] = append(files[p.attempt], p.entry)
		}
	}
	for i, attempt := range attempts {
		source.Root = join(source.ID, files[attempt])
		source.Attempts[i].Root = source.Root
	}
	if first.clock.IsZero() { // an unknown time sorts first
		source.Attempts = nil
		if len(attempts) > 1 {
			doubt := fmt.Errorf("it is not clear which of %d attempts is the latest, since %q cannot be read as a date: keep only the one that counts",
				len(attempts), first.attempt)
			source.Root = tree.Folder(source.ID, tree.Entry{Name: source.ID, Refused: doubt})
		}
	}
	return source
}

// join makes one tree of what a student handed in.
func join(id string, parts []tree.Entry) tree.Entry {
	switch {
	case len(parts) == 0: // Blackboard keeps typed text in the receipt
		return tree.Folder(id, tree.LazyFile(submission.TypedText, 0, func() ([]byte, error) { return nil, nil }))
	case len(parts) == 1 && parts[0].IsFolder() && !strings.EqualFold(parts[0].Name, exercise.Root):
		return parts[0]
	}
	return tree.Folder(id, parts...)
}
