package trace

import (
	"cmp"
	"regexp"
	"strings"
)

// Replay returns the command line that replays the trace, or "" if it has no token.
func (t *Trace) Replay(options Options) string {
	if t.Token == "" {
		return ""
	}
	command := cmp.Or(options.Command, "grade") + " replay " + shellWord(t.Token)
	switch path := options.Path; {
	case path == "" || path == ".":
		return command
	case strings.HasPrefix(path, "-"):
		return command + " " + shellWord("./"+path)
	default:
		return command + " " + shellWord(path)
	}
}

var (
	bareWord = regexp.MustCompile(`^[\w./:-]+$`)
	// quotable matches what sh, PowerShell and cmd all leave alone between double quotes.
	quotable = regexp.MustCompile(`^(\\?[\pL\pM\pN _./:,'()&+=@#~-])+$`)
)

// shellWord quotes a word for any shell. A folder's name is the student's to choose, so if no quoting makes
// it safe everywhere, the result is "PATH", for the reader to fill in.
func shellWord(word string) string {
	const longest = 1000 // bytes
	switch {
	case len(word) > longest:
	case bareWord.MatchString(word):
		return word
	case quotable.MatchString(word):
		return `"` + word + `"`
	}
	return "PATH"
}
