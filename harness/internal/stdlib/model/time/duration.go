package time

import "turnstile/harness/internal/stdlib/model/machine"

type Duration int64

const (
	Nanosecond  Duration = 1
	Microsecond Duration = 1e3
	Millisecond Duration = 1e6
	Second      Duration = 1e9
	Minute      Duration = 60e9
	Hour        Duration = 3600e9
)

func (d Duration) Nanoseconds() int64  { return int64(d) }
func (d Duration) Microseconds() int64 { return int64(d / Microsecond) }
func (d Duration) Milliseconds() int64 { return int64(d / Millisecond) }
func (d Duration) Seconds() float64    { return d.in(Second) }
func (d Duration) Minutes() float64    { return d.in(Minute) }
func (d Duration) Hours() float64      { return d.in(Hour) }

func (d Duration) in(unit Duration) float64 { return float64(d/unit) + float64(d%unit)/float64(unit) }

func (d Duration) String() string { return durationString(int64(d)) }

func (d Duration) Round(m Duration) Duration { return Duration(durationRound(int64(d), int64(m))) }

func (d Duration) Truncate(m Duration) Duration {
	if m > 0 {
		d -= d % m
	}
	return d
}

func (d Duration) Abs() Duration {
	if d == -1<<63 {
		d++
	}
	return max(d, -d)
}

func ParseDuration(s string) (Duration, error) {
	d, problem := parseDuration(s)
	if problem != "" {
		return 0, &parseError{problem}
	}
	return Duration(d), nil
}

type parseError struct{ text string }

func (e *parseError) Error() string { return e.text }

func durationString(d int64) string                    { panic(machine.Hosted) }
func durationRound(d, m int64) int64                   { panic(machine.Hosted) }
func parseDuration(s string) (d int64, problem string) { panic(machine.Hosted) }
