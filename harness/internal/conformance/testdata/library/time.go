package library

import (
	"context"
	"fmt"
	"io"
	"time"
)

func times(w io.Writer) {
	for _, d := range []time.Duration{0, 1500, -90 * time.Minute, 1234567 * time.Microsecond, -1 << 63} {
		fmt.Fprintln(w, d, d.Abs(), d.Round(time.Second), d.Truncate(time.Hour), d.Seconds(), d.Hours(), d.Milliseconds())
	}
	fmt.Fprintln(w, fmt.Sprint(time.ParseDuration("1h2.5s")), fmt.Sprint(time.ParseDuration("soon")))
	leapDay := time.Date(2024, time.February, 29, 23, 59, 61, 5e8, time.UTC)
	for _, t := range []time.Time{{}, leapDay, leapDay.AddDate(1, -1, 30), leapDay.Add(-600 * time.Millisecond), time.UnixMilli(-1).UTC()} {
		fmt.Fprintln(w, t, t.IsZero(), t.Unix(), t.Weekday(), t.YearDay(), fmt.Sprint(t.Date()), fmt.Sprint(t.Clock()))
		fmt.Fprintln(w, t.Format(time.RFC3339Nano), t.Sub(leapDay), t.Compare(leapDay), t.Truncate(time.Minute), t.Round(time.Second))
	}
	start := time.Now()
	time.Sleep(time.Millisecond)
	<-time.After(time.Millisecond)
	ticker := time.NewTicker(time.Millisecond)
	first, second := <-ticker.C, <-ticker.C
	ticker.Stop()
	fmt.Fprintln(w, time.Since(start) >= 4*time.Millisecond, first.After(start), second.Before(first))
	caught(w, func() { time.NewTicker(0) })
	caught(w, func() { new(time.Timer).Stop() })
}

func contexts(w io.Writer) {
	parent, cancel := context.WithCancel(context.WithValue(context.TODO(), name("k"), "v"))
	child := context.WithoutCancel(parent)
	cancel()
	_, hasDeadline := parent.Deadline()
	fmt.Fprintln(w, child, child.Value(name("k")), child.Value("k"), parent.Err(), child.Err(), context.Cause(child), hasDeadline)
	caught(w, func() { context.WithValue(parent, []int{}, 0) })
}
