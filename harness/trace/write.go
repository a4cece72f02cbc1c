package trace

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"turnstile/harness/plain"
)

// Options say how failures are written. The zero value is plain text, 80 columns wide.
type Options struct {
	Color bool
	Width int
	// Height, if set, is the lines of a screen that does not scroll. A schedule that cannot be folded
	// to fit it is not shown.
	Height int
	// Full shows every event that the trace holds, where the default folds it to fit 40 lines.
	Full bool
	// Command is how the reader runs grade, such as "go run ./cmd/grade"; the default is "grade".
	// Path is the submission or the program, if it is not the current folder.
	Command, Path string
}

// GoRun is the Command that works anywhere in a checkout or a handout, with nothing installed.
const GoRun = "go run turnstile/cmd/grade"

const (
	defaultWidth     = 80
	minWidth         = 60
	screenLines      = 40 // that one failure should fit in
	minTable         = 16 // the lines that the schedule gets, however much else there is to say
	maxPrints        = 20 // the lines of debug output that do not count against the screen
	maxOtherFailures = 3  // the lines for failures that are not shown in full
)

// Write tells of the failed checks of one exercise or program: one in full, and the others briefly.
func Write(w io.Writer, subject string, failures []Failure, options Options) error {
	if len(failures) == 0 {
		return nil
	}
	width := max(cmp.Or(options.Width, defaultWidth), minWidth)
	failures = Ranked(failures)
	shown := failures[0]

	lines := wrap(line{}.add(red, "FAIL "), bold, plain.Line(subject, MaxLine)+": "+shown.Title()+shown.label(), width)
	lines = append(lines, wrap(line{}.pad(2), normal, shown.Sentence(), width)...)
	below := slices.Concat(shown.explanation(subject, width), otherFailures(shown, failures[1:], width))
	if t := shown.Trace; t != nil {
		if command := t.Replay(options); command != "" && !options.Full {
			below = append(below, line{}.add(bold, "Every step: ").add(normal, command))
		}
		const blankLines = 2
		if table := t.schedule(options, width, len(lines)+len(below)+blankLines); len(table) > 0 {
			lines = slices.Concat(lines, []line{nil}, table, []line{nil})
		}
	}

	var out strings.Builder
	for _, l := range slices.Concat(lines, below) {
		out.WriteString(l.render(options.Color) + "\n")
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// schedule returns the table of events, folded to fit a screen of which the given number of lines is taken
// already. It is nil if a screen that does not scroll has no room for it.
func (t *Trace) schedule(options Options, width, taken int) []line {
	switch {
	case options.Full:
		return t.table(t.rows(), width)
	case options.Height == 0:
		return t.fit(max(screenLines-taken, minTable), width, maxPrints)
	}
	if table := t.fit(options.Height-taken, width, 0); taken+len(table) <= options.Height {
		return table
	}
	return nil
}

// label returns the end of a headline: " [safety, hidden check]".
func (f Failure) label() string {
	label := plain.Line(string(f.Fault), MaxName)
	if f.Hidden {
		label += ", hidden check"
	}
	return " [" + label + "]"
}

// explanation returns what stands below the table: how the run ends, any advice, and the hints.
func (f Failure) explanation(subject string, width int) []line {
	var lines []line
	for _, sentence := range slices.Concat(f.Telling(), f.Advice(subject)) {
		lines = append(lines, wrap(line{}.pad(2), normal, sentence, width)...)
	}
	if f.Trace == nil {
		return lines
	}
	for _, hint := range f.Trace.Hints {
		lines = append(lines, wrap(line{}.add(bold, "Hint: "), normal, plain.Line(hint, MaxSentence), width)...)
	}
	return lines
}

// otherFailures lists the failures that are not shown in full, a line for each promise and fault.
func otherFailures(shown Failure, failures []Failure, width int) []line {
	var groups [][]Failure
	for _, f := range failures {
		i := slices.IndexFunc(groups, func(g []Failure) bool { return g[0].Broken() == f.Broken() && g[0].Fault == f.Fault })
		if i < 0 {
			groups = append(groups, []Failure{f})
		} else {
			groups[i] = append(groups[i], f)
		}
	}
	var lines []line
	for i, group := range groups {
		l := line{}.add(bold, "Also fails: ")
		if i > 0 {
			l = line{}.pad(l.width())
		}
		if i == maxOtherFailures-1 && len(groups) > maxOtherFailures {
			return append(lines, l.add(normal, fmt.Sprintf("and %d more checks", len(slices.Concat(groups[i:]...)))))
		}
		f := group[0]
		text := f.Broken()
		if text == shown.Broken() {
			text = fmt.Sprintf("the same promise in %d more %s", len(group), agree(len(group), "check", "checks"))
		}
		lines = append(lines, l.add(normal, plain.Fit(text, width-l.width()-plain.Width(f.label()))+f.label()))
	}
	return lines
}
