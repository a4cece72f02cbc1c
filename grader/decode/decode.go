// Package decode reads text as editors and spreadsheets save it.
package decode

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Text returns data as UTF-8 with "\n" line ends and no byte-order mark.
//
// Data that is neither UTF-8, UTF-16 nor UTF-32 does not say what it is. Its lines that are not
// UTF-8 are read as Windows-1252, which leaves their ASCII intact, and guessed is true.
func Text(data []byte) (text []byte, guessed bool) {
	text = data
	if from := wideEncoding(data); from != nil {
		text, _ = from.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	} else if !utf8.Valid(data) {
		text, guessed = fromWindows(bytes.TrimPrefix(data, []byte(byteOrderMark))), true
	}
	text = bytes.TrimLeft(text, byteOrderMark)
	text = bytes.TrimRight(text, "\x00\x1a") // padding, and the end-of-file mark of DOS
	if !bytes.Contains(text, []byte("\n")) {
		return bytes.ReplaceAll(text, []byte("\r"), []byte("\n")), guessed
	}
	if bytes.Contains(text, []byte("\r\n")) {
		lines := bytes.Split(text, []byte("\n"))
		for i, line := range lines {
			lines[i] = bytes.TrimRight(line, "\r")
		}
		text = bytes.Join(lines, []byte("\n"))
	}
	return text, guessed
}

const byteOrderMark = "\ufeff"

// fromWindows goes line by line, since a file may have been through two editors.
func fromWindows(data []byte) (text []byte) {
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			line, _ = charmap.Windows1252.NewDecoder().Bytes(line)
		}
		text = append(text, line...)
	}
	return text
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and unmarked UTF-16 by the zero
// bytes of the ASCII with which source, sheets and course files begin.
func wideEncoding(data []byte) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	switch start := string(data[:4]); {
	case start == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case start[:2] == "\xff\xfe", start[0] != 0 && start[1] == 0 && start[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case start[:2] == "\xfe\xff", start[0] == 0 && start[1] != 0 && start[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
