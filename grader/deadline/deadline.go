// Package deadline decides which version of a student's work is graded, where there are several: the
// commits of a clone, or the attempts in a download.
//
// The candidates are the last version that was on time, and the last of each later day on which work
// still earns something. The one that is worth most after its penalty counts, so that a late change
// to a README costs nothing.
package deadline

import (
	"fmt"
	"slices"
	"time"

	"turnstile/grader/internal/git"
	"turnstile/grader/report"
	"turnstile/grader/submission"
	"turnstile/grader/tree"
)

// candidatesOf returns the versions of source that may count under d, at least one and the oldest first.
func candidatesOf(source submission.Source, d report.Deadline) []submission.Source {
	var versions []submission.Source // the newest first
	var kind string
	if source.Student == (report.Student{}) { // no platform has named its student, so it may be a clone
		versions, kind = commits(source, d), "commit"
	} else {
		versions, kind = attempts(source, d), "attempt"
	}
	if len(versions) == 0 {
		return []submission.Source{source}
	}
	var candidates []submission.Source
	seen := map[int]bool{} // by days late; the first version met is the last of its day
	for _, v := range versions {
		days := d.DaysLate(v.Origin.Time)
		if !seen[days] && d.Loss(v.Origin.Time) < report.CutOff {
			candidates = append(candidates, v)
		}
		seen[days] = true
	}
	if len(candidates) == 0 { // it earns nothing, but the student still learns what was right
		candidates = versions[:1]
	}
	latest := versions[0].Origin
	for i := range candidates {
		c := &candidates[i]
		if len(versions) > 1 {
			c.Origin.ChosenFor = d.Due
		}
		if c.Origin.Commit != latest.Commit || !c.Origin.Time.Equal(latest.Time) {
			c.Notes = append(slices.Clip(c.Notes), fmt.Sprintf("graded the %s of %s, since the last, of %s, is late",
				kind, d.Spell(c.Origin.Time), d.Spell(latest.Time)))
		}
	}
	slices.Reverse(candidates)
	return candidates
}

// attempts returns a version for each attempt, the newest first. A platform's times name no zone, and
// are read in the course's.
func attempts(source submission.Source, d report.Deadline) (versions []submission.Source) {
	for _, a := range slices.Backward(source.Attempts) {
		v := source
		year, month, day := a.Clock.Date()
		hour, minute, second := a.Clock.Clock()
		v.Root, v.Origin.Time = a.Root, time.Date(year, month, day, hour, minute, second, 0, d.Location())
		versions = append(versions, v)
	}
	return versions
}

// commits goes back from HEAD to the first commit that is on time. If the history cannot be read that
// far, it returns the files as they are, for a person to decide when they were handed in.
func commits(source submission.Source, d report.Deadline) (versions []submission.Source) {
	dir, found := findRepository(source.Root)
	if !found {
		return nil
	}
	const mostLate = 10_000 // a history that has been tampered with may go round in a circle
	repository := git.Open(dir)
	var notes []string
	commit, err := repository.Head()
	for ; err == nil; commit, err = repository.Commit(commit.Parent) {
		if len(versions) == mostLate {
			err = fmt.Errorf("it passes the limit of %d late commits", mostLate)
			break
		}
		v := source
		v.Notes = slices.Concat(source.Notes, notes)
		v.Root, v.Origin.Time, v.Origin.Commit = checkout(source, commit.Tree), commit.Time, commit.ID
		versions = append(versions, v)
		if commit.Parent == "" || d.DaysLate(commit.Time) == 0 {
			return versions
		}
		if merged, err := repository.Commit(commit.Merged); err == nil && d.DaysLate(merged.Time) == 0 {
			notes = []string{fmt.Sprintf("the commit %.7s of %s was not graded, since it was merged late", merged.ID, d.Spell(merged.Time))}
		}
	}
	source.Review = "its state at the deadline cannot be read from its history: " + err.Error()
	return []submission.Source{source}
}

// checkout returns a git tree as a folder. The repository is opened anew when the folder is listed, so
// that a class's worth of them is never in memory at once.
func checkout(source submission.Source, id string) tree.Entry {
	return tree.LazyFolder(source.ID, func() ([]tree.Entry, error) {
		dir, _ := findRepository(source.Root)
		return git.Open(dir).List(id)
	})
}

// findRepository looks for .git in a clone, through the folders and archives that only wrap it.
func findRepository(e tree.Entry) (dir tree.Entry, found bool) {
	const deepest = 4
	for range deepest {
		if e.IsArchive() {
			e, _, _ = e.Unpack() // grading tells what is wrong with a submission that cannot be read
		}
		if !e.IsFolder() {
			break
		}
		entries, _ := e.List()
		if i := slices.IndexFunc(entries, func(e tree.Entry) bool { return e.Name == ".git" }); i >= 0 {
			return entries[i], true
		}
		entries = slices.DeleteFunc(slices.Clone(entries), tree.Entry.IsLitter)
		if len(entries) != 1 {
			break
		}
		e = entries[0]
	}
	return tree.Entry{}, false
}
