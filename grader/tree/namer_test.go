package tree_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/grader/tree"
)

func TestNamesAreSafeAndDistinct(t *testing.T) {
	names := tree.Namer{}
	for _, c := range [][2]string{
		{"Zoë Li_12", "Zoë-Li_12"}, {"zoë li_12", "zoë-li_12-2"}, {"../../etc/passwd", "etc-passwd"},
		{"NUL.x", "file-NUL.x"}, {"...", "file-"}, {`a\b:c`, "a-b-c"}, {strings.Repeat("語", 99), strings.Repeat("語", 66)},
	} {
		assert.Equal(t, c[1], names.Name(c[0]))
	}
}
