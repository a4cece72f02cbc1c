package exercise

import "fmt"

// Credit says what share of an exercise's points a solution earns when a check fails. A solution
// to which several ranges apply gets the one that gives it least. A range that is left out has its
// default, so the zero value is the kit's own scale.
type Credit struct {
	Flawed Range `toml:"flawed,omitempty"` // a race, a leak, busy or needless waiting, or starvation
	Wrong  Range `toml:"wrong,omitempty"`  // a grave fault: safety, deadlock, livelock or panic
	Lesson Range `toml:"lesson,omitempty"` // the exercise's lesson is broken, by any kind of fault
	Basic  Range `toml:"basic,omitempty"`  // a grave fault in a basic check
}

// Range is the least and the most that a solution can earn, in percent.
type Range []int

// Share returns the share of the points, from 0 to 1, for a solution that passes the given share of
// its checks.
func (r Range) Share(passed float64) float64 {
	least, most := float64(r[0]), float64(r[1])
	return (least + (most-least)*passed) / 100
}

// WithDefaults fills in the ranges that c leaves out.
func (c Credit) WithDefaults() Credit {
	return Credit{Flawed: Range{40, 80}, Wrong: Range{10, 40}, Lesson: Range{10, 40}, Basic: Range{0, 0}}.Override(c)
}

// Override returns c with the ranges that other sets in place of its own.
func (c Credit) Override(other Credit) Credit {
	either := func(own, other Range) Range {
		if other != nil {
			return other
		}
		return own
	}
	return Credit{
		Flawed: either(c.Flawed, other.Flawed),
		Wrong:  either(c.Wrong, other.Wrong),
		Lesson: either(c.Lesson, other.Lesson),
		Basic:  either(c.Basic, other.Basic),
	}
}

// Check returns the key of the first range that is malformed, and what is wrong with it.
func (c Credit) Check() (key string, err error) {
	for _, entry := range []struct {
		key string
		Range
	}{{"flawed", c.Flawed}, {"wrong", c.Wrong}, {"lesson", c.Lesson}, {"basic", c.Basic}} {
		if r := entry.Range; r != nil && (len(r) != 2 || r[0] < 0 || r[0] > r[1] || r[1] > 100) {
			return entry.key, fmt.Errorf("%s must be %s", entry.key, RangeFormat)
		}
	}
	return "", nil
}

// RangeFormat tells somebody who has mistyped a range how to write one.
const RangeFormat = "the least and the most percent, as whole numbers from 0 to 100, such as [10, 40]"
