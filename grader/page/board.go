package page

import (
	"io"

	"turnstile/grader/version"
	"turnstile/harness/fault"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// Board is the page on which a person schedules the goroutines. It asks its server for each position.
type Board struct {
	Subject string   // the exercise or the program
	Games   []string // the titles of the checks to choose from
	First   int      // the one to begin with
}

var prepareBoard = prepare("board.html", []string{"player.css", "board.css"}, []string{"graph.js", "view.js", "board.js"})

// Write writes the page.
func (b Board) Write(w io.Writer) error {
	f, err := prepareBoard()
	if err != nil {
		return err
	}
	return f.template.Execute(w, struct {
		frame
		Board
		Kit string
	}{f, b, version.String()})
}

// Verdict is a broken promise, as a board's script is sent it.
type Verdict struct {
	Fault    fault.Kind `json:"fault"`
	Promise  string     `json:"promise"`
	Sentence string     `json:"sentence"`
	Telling  []string   `json:"telling"`
	Graph    []edge     `json:"graph,omitempty"`
}

// VerdictOf words a failure that has a trace.
func VerdictOf(f trace.Failure) *Verdict {
	v := &Verdict{Fault: f.Fault, Promise: plain.Line(f.Broken(), trace.MaxLine), Sentence: f.Sentence()}
	// The account of a race says whether the algorithm is right apart from it. That takes a second
	// search, which a game does not make.
	if f.Fault != fault.Race {
		v.Telling = f.Telling()
	}
	if f.Fault == fault.Deadlock {
		v.Graph = graph(f.Trace)
	}
	return v
}
