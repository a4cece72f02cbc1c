package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// playedPage starts grade play, and returns the page that it serves.
func playedPage(t *testing.T, args ...string) string {
	cmd := command(t, append([]string{"play"}, args...)...)
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	defer func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}()
	line, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err, args)
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(line), nil)
	require.NoError(t, err)
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	page, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return string(page)
}

func TestPlayStartsFromAnExerciseAProgramOrAToken(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	files := solved(stuck...)
	files["demo/main.go"] = "package main\n\nfunc main() { select {} }\n"
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Join(dir, filepath.Dir(name)), 0o755))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	program := filepath.Join(dir, "demo", "main.go")
	token := regexp.MustCompile(`replay (\S+)`).FindStringSubmatch(grade(t, "check", program).stdout)
	require.NotNil(t, token)

	assert.Contains(t, playedPage(t, "barrier", dir), "<h1>barrier</h1>")
	assert.Contains(t, playedPage(t, filepath.Join(dir, "exercises", "barrier")), "<h1>barrier</h1>")
	assert.Contains(t, playedPage(t, program), "main.go</h1>")
	assert.Contains(t, playedPage(t, token[1], program), "main.go</h1>")

	assert.Contains(t, grade(t, "play", "barier").stderr, `unknown exercise "barier"`)
	assert.Contains(t, grade(t, "play", "1-barrier").stderr, "is not a replay token")
	assert.Contains(t, grade(t, "play", "h2o", dir).stderr, "holds no solution to h2o")
}

func TestHintTakesAPath(t *testing.T) {
	t.Parallel()
	assert.Contains(t, grade(t, "hint", "./exercises/barrier/").ok(t), "for barrier")
	assert.Contains(t, grade(t, "hint", "exercises/h2o").ok(t), "for h2o")
}
