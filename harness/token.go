package harness

import (
	"crypto/sha256"
	"encoding/base32"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"turnstile/harness/internal/explore"
	"turnstile/harness/plain"
)

// Token names a failure, so that it can be replayed. A schedule may have a million steps, and the
// search that found it is deterministic. A token therefore says which search to repeat, and holds
// only digests of the source and the schedule.
type Token struct {
	Exercise  string // empty for a main program
	Check     int
	Hidden    bool // the hidden checks were loaded too
	Once      bool // the program ran under one schedule
	MaxStates int

	source, schedule string
}

const (
	tokenVersion = "1"
	programName  = "main" // which no exercise can have, because package main cannot be imported
)

var tokenSyntax = regexp.MustCompile(`^` + tokenVersion + `-(\w+)-(\d{1,4})(h?)(o?)(?:s(\d{1,19}))?-([a-z2-7]{4})([a-z2-7]{4})$`)

// String spells the token as one word: "1-barrier-3h-k2xqm7ab".
func (t Token) String() string {
	name, search := t.Exercise, strconv.Itoa(t.Check)
	if name == "" {
		name = programName
	}
	if t.Hidden {
		search += "h"
	}
	if t.Once {
		search += "o"
	}
	if t.MaxStates > 0 {
		search += "s" + strconv.Itoa(t.MaxStates)
	}
	return strings.Join([]string{tokenVersion, name, search, t.source + t.schedule}, "-")
}

// ParseToken reads what [Token.String] wrote.
func ParseToken(text string) (Token, error) {
	const shown = 60
	match := tokenSyntax.FindStringSubmatch(text)
	if match == nil {
		version, _, _ := strings.Cut(text, "-")
		if _, err := strconv.ParseUint(version, 10, 8); err == nil && version != tokenVersion && version != text {
			return Token{}, fmt.Errorf("the replay token is of version %s, and this kit reads version %s", version, tokenVersion)
		}
		return Token{}, fmt.Errorf("%q is not a replay token: copy the whole command from the end of a failure", plain.Line(text, shown))
	}
	t := Token{Hidden: match[3] != "", Once: match[4] != "", source: match[6], schedule: match[7]}
	if match[1] != programName {
		t.Exercise = match[1]
	}
	t.Check, _ = strconv.Atoi(match[2])
	t.MaxStates, _ = strconv.Atoi(match[5]) // 0 if it is absent
	return t, nil
}

func (s *Subject) token(check int, failure *explore.Failure) Token {
	return Token{
		Exercise: s.exercise, Check: check, Hidden: slices.ContainsFunc(s.checks, func(c Check) bool { return c.Hidden }),
		source: s.digest(),
		schedule: digest(func(w io.Writer) {
			fmt.Fprint(w, failure.Fault, failure.Repeats)
			for _, move := range failure.Schedule {
				fmt.Fprint(w, " ", move.Goroutine, move.Choice)
			}
		}),
	}
}

// digest stands for the student's source, whatever line ends and byte-order mark it was saved with.
func (s *Subject) digest() string {
	files, unmark := s.Files(), strings.NewReplacer("\r", "", "\ufeff", "")
	return digest(func(w io.Writer) {
		for _, name := range slices.Sorted(maps.Keys(files)) {
			fmt.Fprint(w, unmark.Replace(string(files[name])), "\x00")
		}
	})
}

// digest is short enough for a command line. It guards against accidents, and no score depends on it.
func digest(write func(io.Writer)) string {
	hash := sha256.New()
	write(hash)
	return strings.ToLower(base32.StdEncoding.EncodeToString(hash.Sum(nil))[:4])
}
