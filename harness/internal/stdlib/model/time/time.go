package time

import "turnstile/harness/internal/stdlib/model/machine"

// Time is an instant in UTC, which is also the local zone.
type Time struct {
	sec, nsec int64 // since the year 1
	// lag is how far a clock that stands still has fallen behind. It is set only while recording, for
	// the sake of prints, and must not change the course of a schedule. Round(0) strips it, as in Go
	// it strips the monotonic reading.
	lag  Duration
	from *schedule // set only between a timer's channel and its receiver
}

// unixEpoch is the number of seconds from the year 1 to 1970.
const unixEpoch = 62135596800

func Unix(sec, nsec int64) Time { return Time{sec: sec + unixEpoch}.Add(Duration(nsec)) }
func UnixMilli(msec int64) Time { return Unix(msec/1e3, msec%1e3*1e6) }
func UnixMicro(usec int64) Time { return Unix(usec/1e6, usec%1e6*1e3) }

func (t Time) Unix() int64      { return t.shown().sec - unixEpoch }
func (t Time) UnixMilli() int64 { return t.Unix()*1e3 + t.shown().nsec/1e6 }
func (t Time) UnixMicro() int64 { return t.Unix()*1e6 + t.shown().nsec/1e3 }
func (t Time) UnixNano() int64  { return t.Unix()*1e9 + t.shown().nsec }
func (t Time) Nanosecond() int  { return int(t.shown().nsec) }

// standing is t without its lag, and shown is t with the lag added.
func (t Time) standing() Time { return Time{sec: t.sec, nsec: t.nsec} }
func (t Time) shown() Time    { return t.standing().Add(t.lag) }

// showing returns t with the lag that makes it look like u.
func (t Time) showing(u Time) Time {
	t.lag = u.Sub(t.standing())
	return t
}

func (t Time) IsZero() bool       { return t.sec == 0 && t.nsec == 0 }
func (t Time) Equal(u Time) bool  { return t.Compare(u) == 0 }
func (t Time) Before(u Time) bool { return t.Compare(u) < 0 }
func (t Time) After(u Time) bool  { return t.Compare(u) > 0 }

func (t Time) Compare(u Time) int {
	switch t, u := t.shown(), u.shown(); {
	case t.sec == u.sec && t.nsec == u.nsec:
		return 0
	case t.sec < u.sec || t.sec == u.sec && t.nsec < u.nsec:
		return -1
	}
	return 1
}

func (t Time) Add(d Duration) Time {
	nsec := t.nsec + int64(d%Second) + 1e9 // never negative
	t.sec += int64(d/Second) + nsec/1e9 - 1
	t.nsec = nsec % 1e9
	return t
}

func (t Time) Sub(u Time) Duration {
	return Duration(difference(t.Unix(), t.Nanosecond(), u.Unix(), u.Nanosecond()))
}

func (t Time) Truncate(d Duration) Time { return t.rounded(d, true) }
func (t Time) Round(d Duration) Time    { return t.rounded(d, false) }

func (t Time) rounded(d Duration, down bool) Time {
	switch {
	case d <= 0:
		return t.standing()
	case t.lag != 0:
		return t.standing().rounded(d, down).showing(t.shown().rounded(d, down))
	}
	return Unix(round(t.Unix(), t.Nanosecond(), int64(d), down))
}

func difference(sec int64, nsec int, sinceSec int64, sinceNsec int) int64 { panic(machine.Hosted) }
func round(sec int64, nsec int, unit int64, down bool) (int64, int64)     { panic(machine.Hosted) }
