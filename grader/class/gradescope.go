package class

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"go.yaml.in/yaml/v3"

	"turnstile/grader/decode"
	"turnstile/grader/internal/date"
	"turnstile/grader/report"
	"turnstile/grader/tree"
)

// gradescopeIndex is the file of an export that says whose each folder is.
const gradescopeIndex = "submission_metadata.yml"

func isGradescopeIndex(e tree.Entry) bool { return e.Name == gradescopeIndex && !e.IsFolder() }

// gradescopeEntry is what the index says of one folder. Its keys are Ruby's symbols.
type gradescopeEntry struct {
	Submitters []struct {
		Name   string `yaml:":name"`
		Number string `yaml:":sid"`
		Email  string `yaml:":email"`
	} `yaml:":submitters"`
	Created yaml.Node `yaml:":created_at"`
}

// gradescope returns the layout that an export's index describes.
func gradescope(index tree.Entry) (layout, error) {
	const largest = 512 << 20 // it holds the output of every run of the autograder
	data, err := index.Read(largest)
	var folders map[string]gradescopeEntry
	if err == nil {
		data, _ = decode.Text(data)
		err = yaml.Unmarshal(data, &folders)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", gradescopeIndex, err)
	}
	labels, uses := map[string]label{}, map[string]int{}
	for folder, entry := range folders {
		var students []report.Student
		for _, s := range entry.Submitters {
			students = append(students, report.Student{Name: s.Name, Login: s.Number, Email: s.Email})
		}
		if len(students) == 0 {
			continue
		}
		// The folder's number changes with each new upload, so it would be no ID to keep adjustments by.
		l := label{id: cmp.Or(students[0].Email, students[0].Login, folder), student: students[0], file: folder}
		if len(students) > 1 {
			l.origin.Partners = slices.Clone(students[1:])
		}
		l.origin.Time, _ = date.ParseStamp(entry.Created.Value, time.UTC)
		labels[folder] = l
		uses[l.id]++
	}
	return func(e tree.Entry) (label, bool) {
		l, listed := labels[e.Name]
		if uses[l.id] > 1 {
			l.id = e.Name
		}
		return l, listed
	}, nil
}
