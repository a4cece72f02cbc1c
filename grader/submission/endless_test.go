package submission_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/grader/submission"
	"turnstile/grader/tree"
)

// A git tree can hold itself a thousand times over.
func TestNoFolderIsListedPastTheLimit(t *testing.T) {
	listings, entries := 0, make([]tree.Entry, 1000)
	for i := range entries {
		entries[i] = tree.LazyFolder(fmt.Sprint("d", i), func() ([]tree.Entry, error) {
			listings++
			return entries, nil
		})
	}
	_, err := submission.Source{ID: "ada", Root: entries[0]}.Read([]string{"barrier"}).Files("barrier")
	assert.ErrorContains(t, err, "the limit of 20000 files and folders")
	assert.Less(t, listings, 100)
}
