package tree

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// Namer turns untrusted text into file names that every system accepts, and that differ even where
// case does not count. It remembers the names that it has given.
type Namer map[string]bool

// device matches the names that Windows keeps for itself, with any ending.
var device = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// Name returns a new name, without an ending, that is as like wanted as it can be.
func (taken Namer) Name(wanted string) string {
	const longest = 200 // bytes
	safe := strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) || strings.ContainsRune("-_.", r) {
			return r
		}
		return '-'
	}, wanted)
	safe = strings.TrimLeft(strings.ToValidUTF8(safe[:min(len(safe), longest)], ""), "-_.")
	if safe == "" || device.MatchString(safe) {
		safe = "file-" + safe
	}
	name := safe
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprintf("%s-%d", safe, n)
	}
	taken[strings.ToLower(name)] = true
	return name
}
