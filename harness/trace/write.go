package trace

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"sort"
	"strings"

	"turnstile/harness/plain"
)

// Options say how failures are written. The zero value is plain text, 80 columns wide.
type Options struct {
	Color bool
	Width int
	// Full shows every event that the trace holds, where the default folds it to fit 40 lines.
	Full bool
	// Command is how the reader runs grade, such as "go run ./cmd/grade"; the default is "grade".
	// Path is the submission or the program, if it is not the current folder.
	Command, Path string
}

// GoRun is the Command that works anywhere in a checkout or a handout, with nothing installed.
const GoRun = "go run turnstile/cmd/grade"

const (
	defaultWidth = 80
	minWidth     = 60
	screenLines  = 40
	minTable     = 16 // the lines that the schedule gets, however much else there is to say
	maxPrints    = 20 // the lines of debug output that do not count against the screen
	maxOthers    = 3  // the further failures that are named
)

// Write tells of the failed checks of one exercise or program: one in full, and the others briefly.
func Write(w io.Writer, subject string, failures []Failure, options Options) error {
	if len(failures) == 0 {
		return nil
	}
	width := max(cmp.Or(options.Width, defaultWidth), minWidth)
	failures = Ranked(failures)
	lead := failures[0]

	lines := wrap(line{}.add(red, "FAIL "), bold, plain.Line(subject, MaxLine)+": "+lead.title(), width)
	lines = append(lines, wrap(line{}.pad(2), normal, lead.Sentence(), width)...)
	ending := others(lead, failures[1:], width)
	if t := lead.Trace; t != nil {
		ending = slices.Concat(lead.explanation(width), ending)
		if command := t.Replay(options); command != "" && !options.Full {
			ending = append(ending, line{}.add(bold, "Every step: ").add(normal, command))
		}
		table := t.table(t.rows(), width)
		if !options.Full {
			table = t.fit(max(screenLines-len(lines)-len(ending)-2, minTable), width)
		}
		if len(table) > 0 {
			lines = slices.Concat(lines, []line{nil}, table, []line{nil})
		}
	}

	var out strings.Builder
	for _, l := range slices.Concat(lines, ending) {
		out.WriteString(l.render(options.Color) + "\n")
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (f Failure) title() string { return plain.Line(f.Check, MaxLine) + f.label() }

func (f Failure) label() string {
	label := plain.Line(string(f.Fault), MaxName)
	if f.Hidden {
		label += ", hidden check"
	}
	return " [" + label + "]"
}

func (f Failure) explanation(width int) []line {
	var lines []line
	for _, sentence := range f.Telling() {
		lines = append(lines, wrap(line{}.pad(2), normal, sentence, width)...)
	}
	for _, hint := range f.Trace.Hints {
		lines = append(lines, wrap(line{}.add(bold, "Hint: "), normal, plain.Line(hint, MaxSentence), width)...)
	}
	return lines
}

// promise returns the name of the check without its size.
func (f Failure) promise() string {
	if i := strings.LastIndex(f.Check, " ("); i > 0 && strings.HasSuffix(f.Check, ")") {
		return f.Check[:i]
	}
	return f.Check
}

// others lists further failures, a line for each promise and fault.
func others(lead Failure, failures []Failure, width int) []line {
	var groups [][]Failure
	for _, f := range failures {
		i := slices.IndexFunc(groups, func(g []Failure) bool { return g[0].promise() == f.promise() && g[0].Fault == f.Fault })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], f)
	}
	var lines []line
	for i, group := range groups {
		l := line{}.add(bold, "Also fails: ")
		if i > 0 {
			l = line{}.pad(l.width())
		}
		if i == maxOthers-1 && len(groups) > maxOthers {
			return append(lines, l.add(normal, fmt.Sprintf("and %d more checks", len(slices.Concat(groups[i:]...)))))
		}
		f := group[0]
		text := f.promise()
		if text == lead.promise() {
			text = fmt.Sprintf("the same promise in %d more %s", len(group), agree(group, "check", "checks"))
		}
		lines = append(lines, l.add(normal, plain.Line(text, width-l.width()-length(f.label()))+f.label()))
	}
	return lines
}

// fit lays the schedule out in at most height lines, folding no more than that takes. The end of a
// schedule matters most, so it is folded last.
func (t *Trace) fit(height, width int) []line {
	rows := t.rows()
	fits := func(rows []row) bool {
		prints := 0
		for _, r := range rows {
			if r.Kind == Prints {
				prints++
			}
		}
		room := height + min(prints, maxPrints)
		return len(rows) < room && len(t.table(rows, width)) <= room
	}
	for _, f := range []fold{dropEnds, dropLocking, dropReads} {
		if !fits(rows) {
			rows = foldAll(rows, f)
		}
	}
	merged := sort.Search(len(rows), func(n int) bool { return fits(foldFirst(n, rows, mergeCode)) })
	rows = foldFirst(merged, rows, mergeCode)
	dropped := sort.Search(len(rows), func(n int) bool { return fits(cut(rows, len(rows)-n)) })
	return t.table(cut(rows, len(rows)-dropped), width)
}
