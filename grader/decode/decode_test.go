package decode_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"turnstile/grader/decode"
)

func TestEveryEncodingAndLineEndGivesTheSameText(t *testing.T) {
	const want = "package café\n\n// “naïve”\n"
	for _, saved := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			data, err := saved.NewEncoder().Bytes([]byte(strings.ReplaceAll(want, "\n", end)))
			require.NoError(t, err)
			text, guessed := decode.Text(data)
			assert.Equal(t, want, string(text), "%v %q", saved, end)
			assert.Equal(t, saved == charmap.Windows1252, guessed, "%v", saved)
		}
	}
}

func TestAStrayByteSpoilsNoOtherLine(t *testing.T) {
	text, guessed := decode.Text([]byte("Zoë\nRen\xe9\n"))
	assert.Equal(t, "Zoë\nRené\n", string(text))
	assert.True(t, guessed)
}
