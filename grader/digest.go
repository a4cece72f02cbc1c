package grader

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"turnstile"
	"turnstile/grader/submission"
	"turnstile/harness"
)

// digestKit identifies the source of this program, and of the kit that it grades with. They are the same
// unless the kit is a folder on disk.
func digestKit(kit fs.FS) (string, error) {
	program, err := digestSource(turnstile.Kit())
	if err != nil || kit == turnstile.Kit() {
		return digest(program, program), err
	}
	other, err := digestSource(kit)
	return digest(program, other), err
}

// digestSource identifies the files of a kit that can change a result. Docs and test data cannot.
func digestSource(kit fs.FS) (string, error) {
	files := harness.Files{}
	for _, root := range []string{"go.mod", "exercises", "scenarios", "harness", "grader"} {
		err := fs.WalkDir(kit, root, func(name string, entry fs.DirEntry, err error) error {
			switch base := path.Base(name); {
			case err != nil:
			case entry.IsDir() && base == "testdata":
				return fs.SkipDir
			case base == "go.mod", base == "exercise.toml", strings.HasSuffix(base, ".go") && base[0] != '.':
				files[name], err = fs.ReadFile(kit, name)
			}
			return err
		})
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return "", fmt.Errorf("reading the kit: %w", err)
		}
	}
	return submission.Digest(files), nil
}

// Fingerprint identifies all that decides a score, apart from the submission: the program, the kit,
// the course, and whether there is a native run.
func (g *Grader) Fingerprint() string {
	parts := []string{g.kitDigest, fmt.Sprint(g.options.NoNative)}
	for _, ex := range g.course.Exercises {
		parts = append(parts, fmt.Sprint(ex.Name, ex.Points, ex.Rules, ex.Credit.WithDefaults()))
	}
	if d := g.course.Deadline; d != nil {
		parts = append(parts, fmt.Sprint(d.Due.Unix(), d.Zone, d.Penalty))
	}
	return digest(parts...)
}

// key names the outcome of a task in the cache. The points and the ranges of credit are no part of
// it, since they are applied to what comes out.
func (g *Grader) key(t *task) string {
	return digest(g.kitDigest, g.machine, t.exercise.Name, t.exercise.Rules.String(), submission.Digest(t.files))
}

func digest(parts ...string) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q", parts)))
}
