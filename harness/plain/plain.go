// Package plain makes untrusted text harmless to show.
//
// What comes out is valid UTF-8 of a bounded length with no control character, so it cannot move a
// terminal's cursor, change its colours, reorder a line or start a new one. It still has to be
// escaped for HTML, Markdown or CSV like any other text.
package plain

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line returns text as one line of at most limit characters. A line break or a tab becomes a space,
// and any other character that does not print is spelled as Go spells it: \x1b, \u202e. Text that
// is too long ends in "...".
func Line(text string, limit int) string { return clean(text, limit, false) }

// Text is [Line] for text of several lines: it keeps the line breaks.
func Text(text string, limit int) string { return clean(text, limit, true) }

const ellipsis = "..."

// ellipsisWithin returns as much of the ellipsis as there is room for, which may be less than none.
func ellipsisWithin(room int) string { return ellipsis[:max(0, min(room, len(ellipsis)))] }

func clean(text string, limit int, keepBreaks bool) string {
	var out strings.Builder
	length := 0 // of out, in characters
	cut := 0    // the last offset in out at which the ellipsis still fits
	for text != "" {
		shown, size := spell(text, keepBreaks)
		text = text[size:]
		length += utf8.RuneCountInString(shown)
		if length > limit {
			return out.String()[:cut] + ellipsisWithin(limit)
		}
		out.WriteString(shown)
		if length+len(ellipsis) <= limit {
			cut = out.Len()
		}
	}
	return out.String()
}

// spell returns how the first character of text is shown, and its size in bytes.
func spell(text string, keepBreaks bool) (shown string, size int) {
	r, size := utf8.DecodeRuneInString(text)
	if strings.HasPrefix(text, "\r\n") {
		r, size = '\n', 2
	}
	switch {
	case r == '\n' && keepBreaks:
		return "\n", size
	case r == '\n' || r == '\t':
		return " ", size
	case unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1):
		return text[:size], size
	}
	quoted := strconv.QuoteToASCII(text[:size])
	return quoted[1 : len(quoted)-1], size
}
