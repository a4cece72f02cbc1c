package time

import "turnstile/harness/internal/stdlib/model/machine"

const (
	ANSIC       = "Mon Jan _2 15:04:05 2006"
	DateOnly    = "2006-01-02"
	DateTime    = DateOnly + " " + TimeOnly
	Kitchen     = "3:04PM"
	Layout      = "01/02 03:04:05PM '06 -0700"
	RFC1123     = "Mon, 02 Jan 2006 15:04:05 MST"
	RFC1123Z    = "Mon, 02 Jan 2006 15:04:05 -0700"
	RFC3339     = DateOnly + "T15:04:05Z07:00"
	RFC3339Nano = DateOnly + "T15:04:05.999999999Z07:00"
	RFC822      = "02 Jan 06 15:04 MST"
	RFC822Z     = "02 Jan 06 15:04 -0700"
	RFC850      = "Monday, 02-Jan-06 15:04:05 MST"
	RubyDate    = "Mon Jan 02 15:04:05 -0700 2006"
	Stamp       = "Jan _2 " + TimeOnly
	StampMicro  = Stamp + ".000000"
	StampMilli  = Stamp + ".000"
	StampNano   = Stamp + ".000000000"
	TimeOnly    = "15:04:05"
	UnixDate    = "Mon Jan _2 15:04:05 MST 2006"
)

type Month int

const (
	January Month = iota + 1
	February
	March
	April
	May
	June
	July
	August
	September
	October
	November
	December
)

func (m Month) String() string { return monthName(int(m)) }

type Weekday int

const (
	Sunday Weekday = iota
	Monday
	Tuesday
	Wednesday
	Thursday
	Friday
	Saturday
)

func (d Weekday) String() string { return weekdayName(int(d)) }

// Location is always UTC.
type Location struct{}

var UTC, Local = new(Location), new(Location)

func (l *Location) String() string { return "UTC" }

func (t Time) UTC() Time             { return t }
func (t Time) Local() Time           { return t }
func (t Time) In(loc *Location) Time { return t }
func (t Time) Location() *Location   { return UTC }

func Date(year int, month Month, day, hour, min, sec, nsec int, loc *Location) Time {
	return Unix(midnight(year, int(month), day)+int64(hour*3600+min*60+sec), int64(nsec))
}

func (t Time) AddDate(years, months, days int) Time {
	year, month, day := t.Date()
	t.sec += midnight(year+years, int(month)+months, day+days) - midnight(year, int(month), day)
	return t
}

func (t Time) Date() (year int, month Month, day int) {
	year, number, day := date(t.Unix())
	return year, Month(number), day
}

func (t Time) Year() int    { year, _, _ := t.Date(); return year }
func (t Time) Month() Month { _, month, _ := t.Date(); return month }
func (t Time) Day() int     { _, _, day := t.Date(); return day }

const secondsPerDay = 24 * 3600

func (t Time) YearDay() int     { return 1 + int((t.Unix()-midnight(t.Year(), 1, 1))/secondsPerDay) }
func (t Time) Weekday() Weekday { return (Monday + Weekday(t.into(7*secondsPerDay)/secondsPerDay)) % 7 }
func (t Time) Hour() int        { return t.into(secondsPerDay) / 3600 }
func (t Time) Minute() int      { return t.into(3600) / 60 }
func (t Time) Second() int      { return t.into(60) }

func (t Time) Clock() (hour, min, sec int) { return t.Hour(), t.Minute(), t.Second() }

// into returns how many seconds t is into a period, counting from the Monday that began the year 1.
func (t Time) into(period int64) int { return int((t.shown().sec%period + period) % period) }

func (t Time) Format(layout string) string { return format(t.Unix(), t.Nanosecond(), layout) }

func (t Time) String() string { return t.Format(DateTime + ".999999999 -0700 MST") }

func monthName(month int) string                       { panic(machine.Hosted) }
func weekdayName(day int) string                       { panic(machine.Hosted) }
func midnight(year, month, day int) (sec int64)        { panic(machine.Hosted) }
func date(sec int64) (year, month, day int)            { panic(machine.Hosted) }
func format(sec int64, nsec int, layout string) string { panic(machine.Hosted) }
