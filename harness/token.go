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
	Exercise  string // empty for a main program or a test
	Test      string // empty but for a test
	Check     int
	Hidden    bool // the hidden checks were loaded too
	Once      bool // the program ran under one schedule
	MaxStates int

	virtual, endless bool   // with args, the [Setup], in a form that keeps a Token comparable
	args             string // each followed by a zero byte
	source, schedule string // digests
}

// Setup returns how the code ran.
func (t Token) Setup() Setup {
	setup := Setup{Clock: AnyClock, Endless: t.endless}
	if t.virtual {
		setup.Clock = VirtualClock
	}
	if t.args != "" {
		setup.Args = strings.Split(strings.TrimSuffix(t.args, "\x00"), "\x00")
	}
	return setup
}

const (
	tokenVersion = "1"
	programName  = "main" // which no exercise can have, because package main cannot be imported
)

// tokenSyntax matches what [Token.String] writes. Tokens are kept in reports, so a new part must be
// optional, or else needs a new tokenVersion.
var tokenSyntax = regexp.MustCompile(`^` + tokenVersion + `-(?P<name>\w+)` +
	`-(?P<check>\d{1,4})(?P<hidden>h?)(?P<once>o?)(?P<virtual>v?)(?P<endless>e?)(?:s(?P<states>\d{1,19}))?` +
	`(?:-(?P<test>Test[\pL\pN_.]*))?(?:-a(?P<args>[a-z2-7]+))?-(?P<source>[a-z2-7]{4})(?P<schedule>[a-z2-7]{4})$`)

// letters spells bytes so that no shell minds them.
var letters = base32.NewEncoding("abcdefghijklmnopqrstuvwxyz234567").WithPadding(base32.NoPadding)

// String spells the token as one word: "1-barrier-3h-k2xqm7ab", "1-main-0v-TestClose-k2xqm7ab".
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
	if t.virtual {
		search += "v"
	}
	if t.endless {
		search += "e"
	}
	if t.MaxStates > 0 {
		search += "s" + strconv.Itoa(t.MaxStates)
	}
	if t.Test != "" {
		search += "-" + t.Test
	}
	if t.args != "" {
		search += "-a" + letters.EncodeToString([]byte(t.args))
	}
	return strings.Join([]string{tokenVersion, name, search, t.source + t.schedule}, "-")
}

// ParseToken reads what [Token.String] wrote.
func ParseToken(text string) (Token, error) {
	const shown = 60 // characters of a bad token that the error quotes
	match := tokenSyntax.FindStringSubmatch(text)
	if match == nil {
		version, _, _ := strings.Cut(text, "-")
		if _, err := strconv.ParseUint(version, 10, 8); err == nil && version != tokenVersion && version != text {
			return Token{}, fmt.Errorf("the replay token is of version %s, and this kit reads version %s", version, tokenVersion)
		}
		return Token{}, fmt.Errorf("%q is not a replay token: copy the whole command from the end of a failure", plain.Line(text, shown))
	}
	part := func(name string) string { return match[tokenSyntax.SubexpIndex(name)] }
	t := Token{
		Test: part("test"), Hidden: part("hidden") != "", Once: part("once") != "",
		virtual: part("virtual") != "", endless: part("endless") != "", source: part("source"), schedule: part("schedule"),
	}
	if part("name") != programName {
		t.Exercise = part("name")
	}
	t.Check, _ = strconv.Atoi(part("check"))
	t.MaxStates, _ = strconv.Atoi(part("states")) // 0 if it is absent
	args, _ := letters.DecodeString(part("args")) // if it was cut short, the replay says that it differs
	t.args = string(args)
	return t, nil
}

// token names a failure of a check. The caller adds how it was searched for, with [Result.amendToken].
func (s *Subject) token(check int, failure *explore.Failure) Token {
	return Token{
		Exercise: s.exercise, Check: check, Hidden: s.hasHidden(),
		Test: s.test, virtual: s.setup.Clock == VirtualClock, endless: s.setup.Endless, args: s.image.Arguments,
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

// digest returns four letters, as tokenSyntax expects, which is short enough for a command line. It guards
// against accidents, and no score depends on it.
func digest(write func(io.Writer)) string {
	hash := sha256.New()
	write(hash)
	return letters.EncodeToString(hash.Sum(nil))[:4]
}
