package plain

import "unicode"

// wide holds the blocks whose characters fill two columns of a terminal: those of Chinese, Japanese
// and Korean, and emoji. The exact table would add a large module to what every student downloads.
var wide = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x1100, Hi: 0x115f, Stride: 1}, {Lo: 0x2e80, Hi: 0x303e, Stride: 1}, {Lo: 0x3041, Hi: 0xa4cf, Stride: 1},
		{Lo: 0xa960, Hi: 0xa97f, Stride: 1}, {Lo: 0xac00, Hi: 0xd7a3, Stride: 1}, {Lo: 0xf900, Hi: 0xfaff, Stride: 1},
		{Lo: 0xfe10, Hi: 0xfe19, Stride: 1}, {Lo: 0xfe30, Hi: 0xfe6f, Stride: 1}, {Lo: 0xff01, Hi: 0xff60, Stride: 1},
		{Lo: 0xffe0, Hi: 0xffe6, Stride: 1},
	},
	R32: []unicode.Range32{
		{Lo: 0x1f300, Hi: 0x1f64f, Stride: 1}, {Lo: 0x1f680, Hi: 0x1f6ff, Stride: 1},
		{Lo: 0x1f900, Hi: 0x1faff, Stride: 1}, {Lo: 0x20000, Hi: 0x3fffd, Stride: 1},
	},
}

// Width returns how many columns of a terminal a line of plain text fills.
func Width(line string) int {
	columns := 0
	for _, r := range line {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	switch {
	case r < 0x300: // the accents begin there, and all that is wide comes later
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me): // an accent that joins the character before it
		return 0
	case unicode.Is(wide, r):
		return 2
	}
	return 1
}

// Prefix returns as much of a line of plain text as fits in so many columns.
func Prefix(line string, columns int) string {
	for i, r := range line {
		columns -= runeWidth(r)
		if columns < 0 {
			return line[:i]
		}
	}
	return line
}

// Fit is [Line] with a limit in columns, for text that must not push the rest of a row aside.
func Fit(text string, columns int) string {
	line := Line(text, columns)
	if Width(line) <= columns {
		return line
	}
	return Prefix(line, columns-len(ellipsis)) + ellipsisWithin(columns)
}
