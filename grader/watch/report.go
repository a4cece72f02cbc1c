package watch

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"turnstile/grader/report"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

const (
	clearScreen = "\x1b[H\x1b[2J"
	maxMessage  = 1000
)

// marks show each exercise in the bar of progress.
var marks = map[report.Status]string{
	report.Passed: "#", report.Failed: "x", report.Rejected: "x", report.Review: "?", report.NotStarted: ".",
}

// report writes the outcome of the exercise in focus, and then the progress.
func (w *Watcher) report() error {
	var out strings.Builder
	if w.Clear {
		out.WriteString(clearScreen)
	}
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
	if o.message != "" {
		fmt.Fprintf(&out, "%s: %s\n", focus, plain.Text(o.message, maxMessage))
	}
	if err := trace.Write(&out, focus, o.failures, w.Options); err != nil {
		return err
	}

	command := cmp.Or(w.Options.Command, "grade")
	fmt.Fprintf(&out, "\n[%s] %d of %d passed. ", bar, passed, len(w.Exercises))
	switch {
	case next == "":
		out.WriteString("That is the whole course.\n")
	case o.status == report.Passed:
		fmt.Fprintf(&out, "Next: exercises/%s/README.md\n", next)
	default:
		fmt.Fprintf(&out, "Stuck? %s hint %s\n", command, focus)
	}
	out.WriteString("Save a file to check it again. Ctrl-C ends.\n\n")
	_, err := io.WriteString(w.Out, out.String())
	return err
}
