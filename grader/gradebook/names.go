package gradebook

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"turnstile/grader/internal/table"
	"turnstile/grader/report"
)

// letters folds a name as the platforms do for their file names: "O'Néil, Pat" is "oneilpat".
func letters(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(name))
}

// words returns the folded words of a name. Those beyond the eighth are joined to it, since wordsUsed
// tries the words in every order, and a name may come from a submission.
func words(name string) (all []string) {
	const most = 8
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",-_", r) }) {
		switch folded := letters(word); {
		case folded == "":
		case len(all) == most:
			all[most-1] += folded
		default:
			all = append(all, folded)
		}
	}
	return all
}

// spellings lists how a name is folded with any of its words first, as in "Ada Alder" and "Alder, Ada".
func spellings(name string) (all []string) {
	parts := words(name)
	for i := range parts {
		all = append(all, strings.Join(slices.Concat(parts[i:], parts[:i]), ""))
	}
	return all
}

// resembles reports whether two names may be one person's: one is the other with a middle name or a
// title left out, or with the letters outside ASCII dropped, as some downloads have it.
func resembles(a, b string) bool {
	ascii := func(name string) string {
		return strings.Map(func(r rune) rune {
			if r > unicode.MaxASCII {
				return -1
			}
			return r
		}, norm.NFC.String(name))
	}
	return wordsUsed(letters(a), words(b)) >= 2 || wordsUsed(letters(b), words(a)) >= 2 ||
		slices.Contains(spellings(ascii(b)), letters(a))
}

// wordsUsed returns how many of the words, in any order, make up text exactly, or -1 if none do.
func wordsUsed(text string, words []string) int {
	if text == "" {
		return 0
	}
	for i, word := range words {
		if rest, ok := strings.CutPrefix(text, word); ok {
			if n := wordsUsed(rest, slices.Concat(words[:i], words[i+1:])); n >= 0 {
				return n + 1
			}
		}
	}
	return -1
}

// loginKey folds case, the "#" that Brightspace puts before a login, and what a spreadsheet does to
// a number: it takes leading zeros off, and may add ".0".
func loginKey(text string) string {
	text = strings.ToLower(strings.TrimLeft(norm.NFKC.String(text), "#'"))
	if number := strings.TrimSuffix(text, ".0"); isDigits(number) {
		return strings.TrimLeft(number, "0")
	}
	return text
}

// participantNumber returns the number in "Participant 123".
func participantNumber(text string) string {
	if m := participant.FindStringSubmatch(text); m != nil {
		return m[2]
	}
	return plainID(text)
}

// plainID undoes what a spreadsheet does to a number that is an id: "123.0" and "1.23E+2" are "123".
func plainID(text string) string {
	if value, ok := table.Number(text); ok && !isDigits(text) && value < 1<<53 { // above that, a float64 has lost digits
		return report.Points(value)
	}
	return text
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }
