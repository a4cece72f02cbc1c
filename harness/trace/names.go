package trace

import (
	"fmt"
	"path"
	"regexp"
	"strings"

	"turnstile/harness/plain"
)

// This file spells goroutines, places and lines of source, for the table and for sentences.

// maxListed is how many names a sentence lists before it counts the rest.
const maxListed = 5

// Name returns the name of a goroutine.
func (t *Trace) Name(goroutine int) string {
	return plain.Line(t.goroutine(goroutine).Name, MaxName)
}

// goroutine returns the goroutine with the given index, or a stand-in if there is none.
func (t *Trace) goroutine(i int) Goroutine {
	if i < 0 || i >= len(t.Goroutines) {
		return Goroutine{Name: "?"}
	}
	return t.Goroutines[i]
}

// Names lists goroutines for a sentence: "G1, G2 and G3".
func (t *Trace) Names(goroutines []int) string { return t.namesAnd(goroutines, 0) }

// namesAnd is Names for a list from which some goroutines have been left out already. They are counted
// among the others: "G1, G2, G3, G4 and 96 others".
func (t *Trace) namesAnd(goroutines []int, unlisted int) string {
	total := len(goroutines) + unlisted
	if total > maxListed {
		goroutines = goroutines[:min(len(goroutines), maxListed-1)]
	}
	var names []string
	for _, g := range goroutines {
		names = append(names, t.Name(g))
	}
	if rest := total - len(names); rest > 0 {
		names = append(names, fmt.Sprintf("%d %s", rest, agree(rest, "other", "others")))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// Where spells a place as "barrier.go:24".
func (t *Trace) Where(p Place) string {
	return fmt.Sprintf("%s:%d", t.fileName(p), p.Line)
}

// at returns " at barrier.go:24", or "" if there is no place.
func (t *Trace) at(p Place) string {
	if p.Line == 0 {
		return ""
	}
	return " at " + t.Where(p)
}

// file returns the file of a place, or a stand-in if there is none.
func (t *Trace) file(p Place) File {
	if p.File < 0 || p.File >= len(t.Files) {
		return File{Name: "?"}
	}
	return t.Files[p.File]
}

// fileName returns the base name of a file, with its folder if another file has the same.
func (t *Trace) fileName(p Place) string {
	folder, base := path.Split(t.file(p).Name)
	for i, other := range t.Files {
		if i != p.File && path.Base(other.Name) == base {
			return plain.Line(path.Join(path.Base(folder), base), MaxName)
		}
	}
	return plain.Line(base, MaxName)
}

// oneLiner matches a whole function on one line, and captures its body. The signature may hold "{}", as in
// chan struct{}, but no other brace.
var oneLiner = regexp.MustCompile(`^func\b(?:[^{]|\{\})*\)(?:[^{()]|\{\})*\{(.+)\}\s*$`)

func (t *Trace) statement(p Place) string { return Statement(t.file(p).Lines[p.Line]) }

// Statement returns a line of source less its indentation, comment and opening brace. Of a function
// on one line, it returns the body.
func Statement(line string) string {
	if code, _, found := strings.Cut(line, "//"); found && strings.Count(code, `"`)%2 == 0 { // not within a string
		line = code
	}
	if body := oneLiner.FindStringSubmatch(line); body != nil {
		line = body[1]
	}
	line = strings.TrimSuffix(strings.TrimSpace(line), "{")
	return plain.Line(strings.Join(strings.Fields(line), " "), MaxLine)
}

// agree picks the form of a word that agrees with a count.
func agree(count int, singular, plural string) string {
	if count == 1 {
		return singular
	}
	return plural
}
