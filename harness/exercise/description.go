package exercise

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

// formatVersion is the newest exercise.toml that this kit reads. A file without a version has 1.
const formatVersion = 1

// parseDescription fills e from the text of its exercise.toml.
func (e *Exercise) parseDescription(text string) *Error {
	at := func(word, format string, args ...any) *Error {
		return &Error{Line: lineOf(text, word), Cause: fmt.Sprintf(format, args...)}
	}
	file := struct {
		Version int `toml:"version"`
		Exercise
	}{Exercise: *e}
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
