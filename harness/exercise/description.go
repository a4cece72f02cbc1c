package exercise

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

// formatVersion is the newest exercise.toml that this kit reads. A file without a version has 1.
// Version 2 added the keys lesson, elective and credit, and changed no other.
const formatVersion = 2

// description is an exercise.toml as it is written. docs/authoring.md describes it.
type description struct {
	Version int `toml:"version"`
	Exercise
}

// Description returns the text of an exercise.toml from which [Read] gets e back.
func (e Exercise) Description() ([]byte, error) {
	return toml.Marshal(description{formatVersion, e})
}

// parseDescription fills e from the text of its exercise.toml.
func (e *Exercise) parseDescription(text string) *Error {
	at := func(word, format string, args ...any) *Error {
		return &Error{Line: lineOf(text, word), Cause: fmt.Sprintf(format, args...)}
	}
	file := description{Exercise: *e}
	file.Points = -1 // unless the file gives them
	err := toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(&file)
	*e = file.Exercise
	switch {
	case file.Version > formatVersion:
		return at("version", "version %d is newer than this kit, which reads version %d", file.Version, formatVersion)
	case err != nil:
		return DecodingError(err)
	case strings.TrimSpace(e.Title) == "":
		return at("title", "the exercise needs a title")
	case e.Points < 0:
		return at("points", "the exercise needs points, 0 or more")
	case slices.Contains(e.Lesson, ""):
		return at("lesson", "a promise of the lesson is empty")
	}
	if key, err := e.Credit.Check(); err != nil {
		return &Error{Line: lineOfCredit(text, key), Cause: err.Error()}
	}
	if means, err := e.Rules.check(); err != nil {
		return at(means, "%v", err)
	}
	return nil
}

// DecodingError gives the line and the cause of a TOML decoder's error.
func DecodingError(err error) *Error {
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		first := &unknown.Errors[0]
		line, _ := first.Position()
		return &Error{Line: line, Cause: fmt.Sprintf("unknown key %q", strings.Join(first.Key(), "."))}
	}
	mistake := &Error{Cause: strings.TrimPrefix(err.Error(), "toml: ")}
	if located, ok := errors.AsType[*toml.DecodeError](err); ok {
		mistake.Line, _ = located.Position()
	}
	return mistake
}

// lineOfCredit returns the line of a key in the table of credit, since lesson is also a key above it.
func lineOfCredit(text, key string) int {
	above, table, found := strings.Cut(text, "[credit]")
	if !found {
		return lineOf(text, "credit")
	}
	return strings.Count(above, "\n") + lineOf(table, key)
}

// lineOf returns the first line on which word is a key or a string, or 1 if there is none.
func lineOf(text, word string) int {
	word = regexp.QuoteMeta(word)
	pattern, err := regexp.Compile(`(?m)^[ \t]*` + word + `[ \t]*=|^[^#\n]*["']` + word + `["']`)
	if err != nil {
		return 1
	}
	if found := pattern.FindStringIndex(text); found != nil {
		return 1 + strings.Count(text[:found[0]], "\n")
	}
	return 1
}
