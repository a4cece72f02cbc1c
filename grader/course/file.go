package course

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2"

	"turnstile/grader/decode"
	"turnstile/grader/report"
	"turnstile/harness/exercise"
)

// formatVersion is the newest course file that this program reads. A file without a version has 1.
// Version 2 only added keys, so they are accepted in a file of either version.
const formatVersion = 2

const (
	maxPoints = 1_000_000
	maxHints  = 3
)

// file is a course file as it is written. docs/formats.md describes it.
type file struct {
	Version   *int               `toml:"version"`
	Title     string             `toml:"title"`
	Hidden    string             `toml:"hidden"`
	Hints     *int               `toml:"hints"`
	Exercises []string           `toml:"exercises"`
	Credit    exercise.Credit    `toml:"credit"`
	Rules     exercise.Rules     `toml:"rules"`
	Settings  map[string]setting `toml:"exercise"`

	Due         any      `toml:"due"` // text, or any of TOML's own kinds of date
	TimeZone    string   `toml:"time_zone"`
	LatePenalty *float64 `toml:"late_penalty"`

	lines   lines
	guessed bool // its encoding had to be guessed
}

// setting is what a course changes about one exercise.
type setting struct {
	Points *int            `toml:"points"`
	Rules  *exercise.Rules `toml:"rules"`  // in place of the course's
	Credit exercise.Credit `toml:"credit"` // each range in place of the course's
}

// Read reads the course file at path. An error in it names the line.
func Read(kit fs.FS, path string) (Course, error) {
	c, err := Default(kit)
	if err != nil {
		return Course{}, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return Course{}, fmt.Errorf("cannot read the course file: %w", err)
	}
	text, guessed := decode.Text(data)
	f := file{lines: locate(text), guessed: guessed}
	err = f.parse(text)
	if err == nil {
		c, err = f.apply(c)
	}
	if err != nil {
		return Course{}, fmt.Errorf("%s:%w", path, err) // err begins with the line's number
	}
	if guessed && !isASCII(c.Title) { // a wrong guess can spoil nothing else
		c.Notes = append(c.Notes, fmt.Sprintf("%s is not UTF-8, and its title was read as %q: if that is wrong, save it as UTF-8.", path, c.Title))
	}
	return c, nil
}

// errorAt blames the line of a key, or of a string in that key's list.
func (f *file) errorAt(cause error, key ...string) error {
	return fmt.Errorf("%d: %w", f.lines.of(key), cause)
}

func (f *file) parse(text []byte) error {
	// A later format may have keys that this one lacks, so the version is read alone first.
	var head struct{ Version int }
	if toml.Unmarshal(text, &head) == nil && head.Version > formatVersion {
		return f.errorAt(fmt.Errorf("version %d is newer than this program, which reads version %d", head.Version, formatVersion), "version")
	}
	err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(f)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := unknown.Errors[0].Position()
		return fmt.Errorf("%d: unknown key %q: %s", line, strings.Join(unknown.Errors[0].Key(), "."), knownKeys)
	}
	if mistake, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := mistake.Position()
		return fmt.Errorf("%d: %s", line, f.explain(mistake, strings.Split(string(text), "\n"), line))
	}
	switch {
	case err != nil:
		return f.errorAt(err)
	case f.Version != nil && *f.Version < 1:
		return f.errorAt(errors.New("the version must be 1 or 2"), "version")
	}
	return nil
}

const knownKeys = "first come version, title, hidden, hints, exercises, due, time_zone and late_penalty; [rules] has only and forbid; " +
	"[credit] has flawed, wrong, lesson and basic; [exercise.NAME] has points, rules and credit"

// explain puts the usual slips of a word processor or a keyboard in plain words.
func (f *file) explain(mistake error, lines []string, line int) string {
	cause, text := strings.TrimPrefix(mistake.Error(), "toml: "), lines[min(line, len(lines))-1]
	key, _, _ := strings.Cut(text, "=")
	key = strings.TrimSpace(key)
	switch {
	case f.guessed && !isASCII(text):
		return "this line cannot be read: save the file as UTF-8, with straight quotes"
	case strings.ContainsAny(text, "\u00a0\u202f\u3000"):
		return "this line has a no-break or wide space, as text from a web page may: type an ordinary one"
	case strings.ContainsAny(text, "“”„‘’«»"):
		return `use straight quotes ("), not typographic ones`
	case expected[key] != "" && !strings.Contains(cause, "already"):
		return key + " must be " + expected[key]
	}
	return cause
}

// expected describes the value of each key.
var expected = map[string]string{
	"version":      "a whole number, such as version = 2",
	"hints":        "a whole number from 0 to 3, such as hints = 1",
	"flawed":       exercise.RangeFormat,
	"wrong":        exercise.RangeFormat,
	"lesson":       exercise.RangeFormat,
	"basic":        exercise.RangeFormat,
	"due":          `a date and a time, such as due = "2026-12-07 23:59"`,
	"time_zone":    `the name of a zone in quotes, such as time_zone = "Europe/Berlin"`,
	"late_penalty": "the percentage that a day costs, such as late_penalty = 10",
	"points":       "a whole number, such as points = 10",
	"title":        `text in quotes, such as title = "Lab 1"`,
	"hidden":       `a word in quotes, such as hidden = "trace"`,
	"exercises":    `a list of names in quotes, such as exercises = ["barrier", "multiplex"]`,
	"only":         `a list of names in quotes, such as only = ["prim.Semaphore"]`,
	"forbid":       `a list of names in quotes, such as forbid = ["channels"]`,
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

// apply checks the file's values, and returns the default course c as the file changes it.
func (f *file) apply(c Course) (_ Course, err error) {
	c.Title = cmp.Or(strings.TrimSpace(f.Title), c.Title)
	if c.Hidden, err = report.ParseReveal(cmp.Or(f.Hidden, string(c.Hidden))); err != nil {
		return c, f.errorAt(err, "hidden")
	}
	if _, err := (exercise.Rules{}).Tighten(f.Rules); err != nil {
		return c, f.rulesError(err, f.Rules, "rules")
	}
	if f.Hints != nil && (*f.Hints < 0 || *f.Hints > maxHints) {
		return c, f.errorAt(errors.New("hints must be "+expected["hints"]), "hints")
	}
	if key, err := f.Credit.Check(); err != nil {
		return c, f.errorAt(err, "credit", key)
	}
	settings, err := f.settings(c)
	if err != nil {
		return c, err
	}
	if c, err = f.choose(c); err != nil {
		return c, err
	}
	if c.Deadline, err = f.deadline(); err != nil {
		return c, err
	}
	for i := range c.Exercises {
		if err := f.set(&c.Exercises[i], settings[c.Exercises[i].Name]); err != nil {
			return c, err
		}
	}
	return f.offerElectives(c, settings)
}

// offerElectives sets the electives up as the course would have them, in case they are asked for.
func (f *file) offerElectives(c Course, settings map[string]string) (Course, error) {
	var offered []exercise.Exercise
	for _, ex := range c.Electives {
		key := settings[ex.Name]
		err := f.set(&ex, key)
		switch {
		case err != nil && key != "":
			return c, err
		case err != nil:
			continue // the course's rules leave it no solution, which is no mistake in the file
		case key != "":
			c.Notes = append(c.Notes, ex.Name+" has settings, but is an elective: it counts only if the list of exercises or --only names it.")
		}
		offered = append(offered, ex)
	}
	c.Electives = offered
	return c, nil
}

// settings returns the keys of the [exercise.NAME] tables, by the exercises that they stand for.
func (f *file) settings(whole Course) (map[string]string, error) {
	keys := map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(f.Settings)) {
		ex, err := whole.Exercise(key)
		switch {
		case err != nil:
		case keys[ex.Name] != "":
			err = fmt.Errorf("%s is set twice", ex.Name)
		case f.Exercises != nil && !slices.ContainsFunc(f.Exercises, func(name string) bool { return isCalled(ex.Name, name) }):
			err = fmt.Errorf("%s has settings, but is not in the list of exercises", ex.Name)
		}
		if err != nil {
			return nil, f.errorAt(err, "exercise", key)
		}
		keys[ex.Name] = key
	}
	return keys, nil
}

// choose keeps the listed exercises, in the order of the list.
func (f *file) choose(whole Course) (Course, error) {
	if f.Exercises == nil {
		return whole, nil
	}
	if len(f.Exercises) == 0 {
		return whole, f.errorAt(errors.New("the list of exercises is empty: leave it out to have the whole course"), "exercises")
	}
	c := Course{Title: whole.Title, Hidden: whole.Hidden}
	for _, name := range f.Exercises {
		ex, err := whole.Exercise(name)
		if err == nil && slices.Contains(c.Names(), ex.Name) {
			err = fmt.Errorf("%s is listed twice", ex.Name)
		}
		if err != nil {
			return c, f.errorAt(err, "exercises", name)
		}
		c.Exercises = append(c.Exercises, ex)
	}
	return c, nil
}

// set applies the table at key, which may be absent, and what the course sets for every exercise.
func (f *file) set(ex *exercise.Exercise, key string) (err error) {
	own := f.Settings[key]
	if own.Points != nil {
		ex.Points = *own.Points
		if ex.Points < 0 || ex.Points > maxPoints {
			return f.errorAt(fmt.Errorf("points must be from 0 to %d", maxPoints), "exercise", key, "points")
		}
	}
	if name, err := own.Credit.Check(); err != nil {
		return f.errorAt(err, "exercise", key, "credit", name)
	}
	ex.Credit = ex.Credit.Override(f.Credit).Override(own.Credit)
	if f.Hints != nil {
		ex.Hints = ex.Hints[:min(*f.Hints, len(ex.Hints))]
	}
	if own.Rules != nil {
		if ex.Rules, err = ex.Rules.Tighten(*own.Rules); err != nil {
			return f.rulesError(err, *own.Rules, "exercise", key, "rules")
		}
	} else if ex.Rules, err = ex.Rules.Tighten(f.Rules); err != nil {
		return f.errorAt(fmt.Errorf("for %s, %w. An empty [exercise.%[1]s.rules] exempts it", ex.Name, err), "rules")
	}
	return nil
}

// rulesError blames the first means that the cause quotes, or else the table of rules at key.
func (f *file) rulesError(cause error, rules exercise.Rules, key ...string) error {
	for _, means := range slices.Concat(rules.Only, rules.Forbid) {
		if strings.Contains(cause.Error(), fmt.Sprintf("%q", means)) {
			list := "forbid"
			if slices.Contains(rules.Only, means) {
				list = "only"
			}
			return f.errorAt(cause, append(key, list, means)...)
		}
	}
	return f.errorAt(cause, key...)
}
