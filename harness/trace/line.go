package trace

import (
	"strings"

	"turnstile/harness/plain"
)

// style is the parameter of a terminal's Select Graphic Rendition sequence.
type style string

const (
	normal style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "32"
	yellow style = "33"
	cyan   style = "36"
)

// A line of output is kept in spans, so that it can be measured before it is coloured.
type line []span

type span struct {
	style style
	text  string
}

func (l line) add(s style, text string) line { return append(l, span{s, text}) }

func (l line) width() int {
	width := 0
	for _, s := range l {
		width += plain.Width(s.text)
	}
	return width
}

// pad extends the line to a column, if it is shorter.
func (l line) pad(column int) line {
	return l.add(normal, strings.Repeat(" ", max(column-l.width(), 0)))
}

func (l line) render(color bool) string {
	var out strings.Builder
	for _, s := range l {
		if color && s.style != normal {
			out.WriteString("\x1b[" + string(s.style) + "m" + s.text + "\x1b[0m")
		} else {
			out.WriteString(s.text)
		}
	}
	return strings.TrimRight(out.String(), " ")
}

// wrap continues first with the words of text, on indented further lines if need be. A word is broken only
// if it would not fit on a line of its own.
func wrap(first line, s style, text string, width int) []line {
	const indent = 4
	lines := []line{first}
	space := ""
	for word := range strings.FieldsSeq(text) {
		for word != "" {
			l := &lines[len(lines)-1]
			room := width - l.width() - len(space)
			// One column may be too few for even a piece of the word, since a character can fill two.
			if plain.Width(word) > room && (plain.Width(word) <= width-indent || room <= 1) {
				lines = append(lines, line{}.pad(indent))
				space = ""
				continue
			}
			piece := plain.Prefix(word, room)
			*l = l.add(s, space+piece)
			word, space = word[len(piece):], " "
		}
	}
	return lines
}
