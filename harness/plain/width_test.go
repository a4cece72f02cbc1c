package plain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/harness/plain"
)

func TestWidthCountsColumns(t *testing.T) {
	for text, want := range map[string]int{"": 0, "count": 5, "计数器": 6, "e\u0301": 1, "한a": 3, "🔒": 2, "Ωé": 2} {
		assert.Equal(t, want, plain.Width(text), text)
	}
}

func TestFitCutsToColumns(t *testing.T) {
	assert.Equal(t, "计数器", plain.Fit("计数器", 6))
	assert.Equal(t, "计...", plain.Fit("计数器++", 6))
	assert.Equal(t, "abc...", plain.Fit("abcdefgh", 6))
	assert.Equal(t, "..", plain.Fit("abcdefgh", 2))
	assert.Empty(t, plain.Fit("abcdefgh", -1), "the row is full already")
}
