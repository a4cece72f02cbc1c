package class

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"turnstile/grader/report"
	"turnstile/grader/submission"
)

// builtIn has a line "NAME DIGEST" for each reference solution, since the program does not carry the
// solutions themselves. Its test adds the lines of those that have changed.
//
//go:generate go test -run TestTheReferencesAreListed -update
//go:embed references.txt
var builtIn string

// references returns the set of the reference solutions, each as "NAME DIGEST": the built-in ones, and
// those in the folder solutions unless that is empty.
func references(solutions string, exercises []string) map[string]bool {
	known := map[string]bool{}
	for line := range strings.Lines(builtIn) {
		known[strings.TrimSpace(line)] = true
	}
	if solutions == "" {
		return known
	}
	if own, err := submission.Read(solutions, exercises); err == nil {
		for _, name := range exercises {
			if files, _ := own.Files(name); len(files) > 0 {
				known[name+" "+submission.TextDigest(files)] = true
			}
		}
	}
	return known
}

// Identical remarks on the solutions that are the same as another's or as a reference, comments and
// all. It looks no further, since right answers to these problems are alike by nature. Stubs do not
// count, and nor do the submissions of one group. folder has an instructor's own references, or is empty.
func Identical(class []report.Summary, folder string) (remarks []string) {
	if len(class) == 0 {
		return nil
	}
	var graded []string
	for _, m := range class[0].Marks {
		graded = append(graded, m.Name)
	}
	isReference := references(folder, graded)
	var solutions []string // in the order in which they were met
	holders := map[string][]report.Summary{}
	for _, s := range class {
		for _, m := range s.Marks {
			if m.Source == "" || m.Status == report.NotStarted || s.SharesID != "" {
				continue
			}
			solution := m.Name + " " + m.Source
			if holders[solution] == nil {
				solutions = append(solutions, solution)
			}
			holders[solution] = append(holders[solution], s)
		}
	}
	// Those who share several solutions get one remark for all of them.
	var lists []string                 // of those who share one: "ann, bo"
	exercises := map[string][]string{} // by list
	for _, solution := range solutions {
		var names []string
		for _, s := range holders[solution] {
			names = append(names, s.ID)
		}
		if isReference[solution] {
			names = slices.Insert(names, 0, "the reference solution")
		} else if isOneParty(holders[solution]) {
			continue
		}
		sharers := strings.Join(names, ", ")
		if exercises[sharers] == nil {
			lists = append(lists, sharers)
		}
		exercise, _, _ := strings.Cut(solution, " ")
		exercises[sharers] = append(exercises[sharers], exercise)
	}
	for _, sharers := range lists {
		remarks = append(remarks, fmt.Sprintf("Identical in %s, comments and all: %s.", strings.Join(exercises[sharers], ", "), sharers))
	}
	return remarks
}

// isOneParty reports whether the submissions are all one student's, or all one group's.
func isOneParty(all []report.Summary) bool {
	return len(all) == 1 || !slices.ContainsFunc(all, func(s report.Summary) bool { return s.Group == "" || s.Group != all[0].Group })
}
