package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"
)

// amount is a measurement.
type amount struct {
	value float64
	unit  string
}

func seconds(d time.Duration) amount { return amount{d.Seconds(), "s"} }

func megabytes(bytes int64) amount { return amount{float64(bytes) / (1 << 20), "MB"} }

func (a amount) String() string {
	if a.value >= 100 {
		return fmt.Sprintf("%.0f %s", a.value, a.unit)
	}
	return fmt.Sprintf("%.3g %s", a.value, a.unit)
}

// row is one target: ours may be at most the given multiple of the baseline.
type row struct {
	work           string
	ours, baseline amount
	atMost         float64
}

type table []row

// add adds a row, unless a measurement is missing. The target is that ours/baseline is at most atMost.
func (t *table) add(work string, ours, baseline amount, atMost float64) {
	if ours.value > 0 && baseline.value > 0 { // not every system reports memory
		*t = append(*t, row{work, ours, baseline, atMost})
	}
}

// write prints the table in Markdown.
func (t table) write(w io.Writer) error {
	out := tabwriter.NewWriter(w, 0, 0, 1, ' ', 0)
	line := func(cells ...string) { fmt.Fprintf(out, "| %s\t|\n", strings.Join(cells, "\t| ")) }
	line("Work", "Turnstile", "Baseline", "Ratio", "At most", "Target")
	line("---", "---", "---", "---", "---", "---")
	for _, r := range t {
		ratio, outcome := r.ours.value/r.baseline.value, "met"
		if ratio > r.atMost {
			outcome = "missed"
		}
		line(r.work, r.ours.String(), r.baseline.String(), fmt.Sprintf("%.3g", ratio), fmt.Sprint(r.atMost), outcome)
	}
	return out.Flush()
}
