package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/atomicfile"
)

func TestAFileIsReplacedWholeOrNotAtAll(t *testing.T) {
	path, long := filepath.Join(t.TempDir(), "grades.csv"), strings.Repeat("new", 10_000)
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	before, err := os.Stat(path)
	require.NoError(t, err)

	for _, attempt := range []struct {
		failure error
		want    string
	}{{errors.New("disk full"), "old"}, {nil, long}} {
		err := atomicfile.Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, long)
			return errors.Join(err, attempt.failure)
		})
		assert.ErrorIs(t, err, attempt.failure)
		content, _ := os.ReadFile(path)
		assert.Equal(t, attempt.want, string(content))
		files, _ := os.ReadDir(filepath.Dir(path))
		assert.Len(t, files, 1)
	}
	after, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, before.Mode(), after.Mode())
}
