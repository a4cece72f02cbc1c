package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"sync"
)

// Report is the outcome of one run of the grader. Its submissions wait in a temporary file, so that
// memory does not grow with the class. Only a summary of each stays at hand.
type Report struct {
	Heading
	Summaries []Summary // in the order of the submissions

	mutex   sync.Mutex
	spool   *os.File
	size    int64
	extents []extent
}

// extent says where in the spool a submission lies. It is there as JSON without its traces, and right
// after that once more with them, if it has any.
type extent struct {
	start       int64
	short, full int64 // the lengths of the two
}

// New returns a report with room for n submissions. It must be closed.
func New(heading Heading, n int) (*Report, error) {
	spool, err := os.CreateTemp("", "turnstile-report-")
	if err != nil {
		return nil, err
	}
	_ = os.Remove(spool.Name()) // where an open file can be removed, not even a kill leaves it behind
	heading.Version = Version
	return &Report{Heading: heading, Summaries: make([]Summary, n), spool: spool, extents: make([]extent, n)}, nil
}

// Close discards the submissions.
func (r *Report) Close() {
	_ = r.spool.Close()
	_ = os.Remove(r.spool.Name())
}

// Set stores the submission at index i. It is safe for concurrent use.
func (r *Report) Set(i int, s Submission) error {
	bare, traced := s.withoutTraces()
	short, err := json.Marshal(bare)
	var full []byte
	if err == nil && traced {
		full, err = json.Marshal(s)
	}
	if err != nil {
		return err
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if _, err := r.spool.WriteAt(append(short, full...), r.size); err != nil {
		return err
	}
	r.Summaries[i] = s.Summary()
	r.extents[i] = extent{r.size, int64(len(short)), int64(len(full))}
	r.size += int64(len(short) + len(full))
	return nil
}

func (r *Report) read(i int, traces bool) ([]byte, error) {
	at := r.extents[i]
	start, size := at.start, at.short
	if traces && at.full > 0 {
		start, size = at.start+at.short, at.full
	}
	data := make([]byte, size)
	_, err := r.spool.ReadAt(data, start)
	return data, err
}

// Append adds a submission after the others. Nothing else may use the report meanwhile.
func (r *Report) Append(s Submission) error {
	r.Summaries, r.extents = append(r.Summaries, Summary{}), append(r.extents, extent{})
	return r.Set(len(r.extents)-1, s)
}

// Get returns a copy of the submission at index i.
func (r *Report) Get(i int) (s Submission, err error) {
	data, err := r.read(i, true)
	if err == nil {
		err = json.Unmarshal(data, &s)
	}
	return s, err
}

// Each passes the submissions to visit in order, until it fails.
func (r *Report) Each(visit func(Submission) error) error {
	for i := range r.extents {
		s, err := r.Get(i)
		if err == nil {
			err = visit(s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// WriteJSON writes the report with a line for each submission. Only a shard holds traces, which
// the merge needs for feedback.
func (r *Report) WriteJSON(w io.Writer) error {
	heading, err := json.Marshal(r.Heading)
	if err != nil {
		return err
	}
	separator := ""
	if _, err := fmt.Fprintf(w, `%s,"submissions":[`, bytes.TrimSuffix(heading, []byte("}"))); err != nil {
		return err
	}
	for i := range r.extents {
		data, err := r.read(i, r.Shard != nil)
		if err != nil {
			return err
		}
		// GitHub Actions takes "##[" anywhere in its log for a command.
		if _, err := fmt.Fprintf(w, "%s\n%s", separator, bytes.ReplaceAll(data, []byte("##["), []byte(`#\u0023[`))); err != nil {
			return err
		}
		separator = ","
	}
	_, err = io.WriteString(w, "\n]}\n")
	return err
}

// withoutTraces returns a copy of s that has no traces, and whether s has any.
func (s Submission) withoutTraces() (bare Submission, traced bool) {
	bare = s.withChecks(func(c *Check) {
		traced = traced || c.Trace != nil
		c.Trace = nil
	})
	return bare, traced
}
