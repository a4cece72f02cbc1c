package plain_test

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"

	"turnstile/harness/plain"
)

func TestLine(t *testing.T) {
	for _, c := range []struct {
		text  string
		limit int
		want  string
	}{
		{"plain é 世界 <b>", 20, "plain é 世界 <b>"},
		{"a\tb\nc\r\nd\re", 20, `a b c d\re`},
		{"\x1b[2J\u009b\x00", 20, `\x1b[2J\u009b\x00`},
		{"a\u202eb\u2028", 20, `a\u202eb\u2028`},
		{"\xff\ufffd", 20, "\\xff\ufffd"},
		{"12345", 5, "12345"},
		{"123456", 5, "12..."},
		{"世界世界世界", 5, "世界..."},
		{"1\x1b\x1b", 7, "1..."},
		{"123", 2, ".."},
		{"123", -1, ""},
		{strings.Repeat("x", 1<<24), 4, "x..."},
	} {
		assert.Equal(t, c.want, plain.Line(c.text, c.limit))
	}
}

func TestTextKeepsLineBreaks(t *testing.T) {
	assert.Equal(t, "a\nb\nc\\r", plain.Text("a\r\nb\nc\r", 20))
}

func FuzzLine(f *testing.F) {
	f.Add("\x1b]0;title\a\xc0\n\U000e0001", 12)
	f.Fuzz(func(t *testing.T, text string, limit int) {
		line := plain.Line(text, limit)
		assert.True(t, utf8.ValidString(line))
		assert.LessOrEqual(t, utf8.RuneCountInString(line), max(limit, 0))
		assert.False(t, strings.ContainsFunc(line, func(r rune) bool { return !unicode.IsGraphic(r) }))
		assert.Equal(t, line, plain.Line(line, limit), "cleaning twice changes nothing")
	})
}
