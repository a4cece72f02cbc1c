package watch

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"strings"

	"turnstile/grader/report"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

const (
	clearScreen = "\x1b[H\x1b[2J"
	maxMessage  = 1000
	widest      = 120 // columns of a trace
)

// marks show each exercise in the bar of progress.
var marks = map[report.Status]string{
	report.Passed: "#", report.Failed: "x", report.Rejected: "x", report.Review: "?", report.NotStarted: ".",
}

// report writes the outcome of the exercise in focus, and then the progress. It fits the screen, since
// the headline is at the top, and is what would scroll away.
func (w *Watcher) report() error {
	var bar, next string
	passed := 0
	for _, ex := range w.Exercises {
		status := w.outcomes[ex.Name].status
		bar += marks[status]
		if status == report.Passed {
			passed++
		} else if next == "" {
			next = ex.Name
		}
	}
	focus := cmp.Or(w.Focus, next)
	o := w.outcomes[focus]

	progress := fmt.Sprintf("[%s] %d of %d passed. ", bar, passed, len(w.Exercises))
	switch {
	case next == "" && (focus == "" || o.status == report.Passed):
		progress += "That is the whole course.\n"
	case o.status == report.Passed:
		progress += fmt.Sprintf("Next: exercises/%s/README.md\n", next)
	default:
		progress += fmt.Sprintf("Stuck? %s hint %s\n", cmp.Or(w.Options.Command, "grade"), focus)
	}
	progress = "\n" + progress + "Save a file to check it again. Ctrl-C ends.\n"

	width, height := w.screen()
	options := w.Options
	options.Width, options.Height = min(width, widest), height-rows(progress, width)-1 // the cursor takes a row
	var outcome strings.Builder
	if o.message != "" {
		fmt.Fprintf(&outcome, "%s: %s\n", focus, plain.Text(o.message, maxMessage))
	}
	if err := trace.Write(&outcome, focus, o.failures, options); err != nil {
		return err
	}

	text := top(outcome.String(), width, options.Height) + progress
	if w.Clear {
		text = clearScreen + text
	}
	_, err := io.WriteString(w.Out, text)
	return err
}

func (w *Watcher) screen() (width, height int) {
	if w.Screen != nil {
		width, height = w.Screen()
	}
	return cmp.Or(width, 80), cmp.Or(height, 24)
}

var colours = regexp.MustCompile("\x1b\\[[0-9;]*m")

// rows returns how many rows of a terminal some whole lines fill.
func rows(text string, width int) int {
	n := 0
	for line := range strings.Lines(colours.ReplaceAllString(text, "")) {
		n += 1 + max(plain.Width(strings.TrimSuffix(line, "\n"))-1, 0)/width
	}
	return n
}

// top returns as many of the first lines of text as fill so many rows, and at least one.
func top(text string, width, height int) string {
	end := 0
	for line := range strings.Lines(text) {
		height -= rows(line, width)
		if height < 0 && end > 0 {
			break
		}
		end += len(line)
	}
	return text[:end]
}
