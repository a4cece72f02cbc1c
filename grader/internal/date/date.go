// Package date reads dates and times as people type them and as spreadsheets save them. It refuses
// those that can be read in two ways.
package date

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

// ErrNoZone says that a date names no zone, and that none was given for it.
var ErrNoZone = errors.New("does not say in which time zone it is")

var errUnreadable = errors.New("is no date that can be read: write it like 2026-12-31 23:59")

// Parse returns the last second of what text names: a date alone stands for the end of that day, and
// "23:59" for the end of that minute. Unless text has an offset, it is read in zone, which may be nil.
func Parse(text string, zone *time.Location) (time.Time, error) { return parse(text, zone, true) }

// ParseStamp is [Parse] for a time that a platform has recorded, where 00:00 surely begins a day.
func ParseStamp(text string, zone *time.Location) (time.Time, error) { return parse(text, zone, false) }

var (
	// clockPattern matches from the time of day to the end: "t23:59:59z", "17h30", "5.30 pm", "5pm cet".
	// readClock names its groups.
	clockPattern = regexp.MustCompile(`(t|\b)(\d{1,2})(?:[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]m)?|(?:\.(\d\d))?\s*([ap]m))\s*(.*)$`)
	// zonePattern matches UTC or an offset, and captures the sign, the hours and the minutes.
	zonePattern = regexp.MustCompile(`^(?:z|utc|gmt)?\s*(?:([-+])([01]?\d)(?::?([0-5]\d))?)?$`)
	respell     = strings.NewReplacer("a.m.", "am", "p.m.", "pm", "noon", "12:00", "midnight", "00:00", "uhr", "",
		"年", "-", "月", "-", "日", " ", "–", "-", "−", "-")
)

// parse reads text. typed says that a person wrote it, who may mean either end of a day by 00:00.
func parse(text string, zone *time.Location, typed bool) (_ time.Time, err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("%q %w", text, err)
		}
	}()
	rest := strings.TrimSpace(respell.Replace(strings.ToLower(norm.NFKC.String(text))))
	c := clock{hour: 23, minute: 59, second: 59}
	if m := clockPattern.FindStringSubmatch(rest); m != nil {
		rest = strings.TrimSuffix(rest, m[0])
		if c, err = readClock(m); err != nil {
			return time.Time{}, err
		}
	}
	year, month, day, err := readDay(rest)
	if err != nil {
		return time.Time{}, err
	}
	// A spreadsheet adds this time to a date that has none, and people use it for the end of a day.
	if typed && c.hour == 0 && c.minute == 0 && !c.formal {
		return time.Time{}, errors.New("may be the start or the end of that day: write the date alone, or 23:59")
	}
	at := func(zone *time.Location) time.Time {
		return time.Date(year, month, day, c.hour, c.minute, c.second, 0, zone)
	}
	if m := zonePattern.FindStringSubmatch(c.zone); m != nil && c.zone != "" {
		offset := 3600*atoi(m[2]) + 60*atoi(m[3])
		if m[1] == "-" {
			offset = -offset
		}
		return at(time.FixedZone("", offset)), nil
	}
	if zone == nil {
		return time.Time{}, ErrNoZone
	}
	if name, _ := at(zone).Zone(); c.zone != "" && !strings.EqualFold(c.zone, name) {
		return time.Time{}, fmt.Errorf("ends in %q, which is not the course's time zone: leave it out, or write an offset such as -05:00", c.zone)
	}
	return at(zone), nil
}

// clock is the part of a text from the time of day on.
type clock struct {
	hour, minute, second int
	zone                 string
	formal               bool // it has a zone, or the "T" of ISO 8601
}

// readClock reads a match of clockPattern.
func readClock(m []string) (clock, error) {
	// The minutes and "am" or "pm" each have a group in both alternatives, of which one is empty.
	isoMark, hour, minute, second, half, zone := m[1], m[2], m[3]+m[6], m[4], m[5]+m[7], m[8]
	c := clock{hour: atoi(hour), minute: atoi(minute), second: atoi(second), zone: zone, formal: isoMark != "" || zone != ""}
	if second == "" {
		c.second = 59
	}
	if half != "" && c.hour <= 12 {
		c.hour %= 12
		if half == "pm" {
			c.hour += 12
		}
	}
	switch {
	case c.hour == 24 && c.minute == 0:
		c.hour, c.minute, c.second = 23, 59, 59
	case c.hour > 23 || c.minute > 59 || c.second > 59:
		return c, errUnreadable
	}
	return c, nil
}

var (
	numberPattern = regexp.MustCompile(`\d+`)
	wordPattern   = regexp.MustCompile(`\pL+`)
	compactDay    = regexp.MustCompile(`^(20\d\d)(\d\d)(\d\d)\b`)
)

func readDay(text string) (year int, month time.Month, day int, err error) {
	text = compactDay.ReplaceAllString(text, "$1-$2-$3")
	numbers := numberPattern.FindAllString(text, -1)
	month = namedMonth(text)
	switch {
	case month != 0 && len(numbers) == 1, month == 0 && len(numbers) == 2:
		return 0, 0, 0, errors.New("lacks a year or a day: write it like 2026-12-31 23:59")
	case month != 0 && len(numbers) == 2 && len(numbers[0]) == 4:
		year, day = atoi(numbers[0]), atoi(numbers[1])
	case month != 0 && len(numbers) == 2:
		year, day = atoi(numbers[1]), atoi(numbers[0])
	case month != 0 || len(numbers) != 3:
		return 0, 0, 0, errUnreadable
	case len(numbers[0]) == 4:
		year, month, day = atoi(numbers[0]), time.Month(atoi(numbers[1])), atoi(numbers[2])
	default:
		first, second := atoi(numbers[0]), atoi(numbers[1])
		dotted := strings.Contains(text, numbers[0]+".") // where dots are the custom, the day comes first
		switch {
		case len(numbers[2]) != 4 && !dotted && !strings.Contains(text, "/"):
			return 0, 0, 0, errors.New("is ambiguous, since the year may come first or last: write it like 2026-12-31")
		case second > 12:
			first, second = second, first
		case first <= 12 && first != second && !dotted:
			return 0, 0, 0, fmt.Errorf("is ambiguous, since it may be %d %s or %d %s: write it like 2026-12-31",
				first, time.Month(second), second, time.Month(first))
		}
		year, month, day = atoi(numbers[2]), time.Month(second), first
	}
	if year < 100 {
		year += 2000
	}
	// time.Date would turn 31 April into 1 May.
	if y, m, d := time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Date(); y != year || m != month || d != day || year < 2000 || year > 9999 {
		return 0, 0, 0, errors.New("is no day of the calendar")
	}
	return year, month, day, nil
}

// months has the names in English, German, French, Spanish, Portuguese, Italian and Dutch.
var months = [12]string{
	"january januar janvier enero janeiro gennaio januari",
	"february februar février febrero fevereiro febbraio februari",
	"march märz mrz mars marzo março maart mrt",
	"april avril abril aprile",
	"may mai mayo maio maggio mei",
	"june juni juin junio junho giugno",
	"july juli juillet julio julho luglio",
	"august août agosto augustus",
	"september septembre septiembre setembro settembre",
	"october oktober octobre octubre outubro ottobre",
	"november novembre noviembre novembro",
	"december dezember décembre diciembre dezembro dicembre",
}

// namedMonth returns the month that a word spells or abbreviates, or 0. The last such word counts,
// since a weekday, which comes first, may look like a month: "mar." is also Tuesday.
func namedMonth(text string) time.Month {
	for _, word := range slices.Backward(wordPattern.FindAllString(text, -1)) {
		for i, names := range months {
			if len([]rune(word)) >= 3 && strings.Contains(" "+names, " "+word) {
				return time.Month(i + 1)
			}
		}
	}
	return 0
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
