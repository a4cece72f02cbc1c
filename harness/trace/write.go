package trace

import (
	"fmt"
	"io"
)

// Options say how failures are written. The zero value is plain text, 80 columns wide.
type Options struct {
	Color bool
	Width int
	// Full shows every event that the trace holds, where the default folds it to about 40 lines.
	Full bool
	// Command is how the reader runs grade, such as "go run ./cmd/grade"; the default is "grade".
	// Path is the submission or the program, if it is not the current folder.
	Command, Path string
}

// Write tells of the failed checks of one exercise or program: one in full, and the others briefly.
func Write(w io.Writer, subject string, failures []Failure, options Options) error {
	for _, f := range failures {
		if _, err := fmt.Fprintf(w, "FAIL %s: %s\n%s\n", subject, f.Check, f.Message); err != nil {
			return err
		}
	}
	return nil
}
