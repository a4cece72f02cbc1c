package handout

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"runtime"

	"github.com/pelletier/go-toml/v2"

	"turnstile/grader/atomicfile"
	"turnstile/grader/course"
	"turnstile/grader/internal/fileset"
)

// Classroom50 writes an assignment's autograder into dir, which must be new or empty. Students can
// download it, so the hidden checks are in it only on request.
func Classroom50(dir string, kit fs.FS, c course.Course, withHidden bool) error {
	files, err := autograder(kit, c, withHidden)
	if err != nil {
		return err
	}
	var archive bytes.Buffer
	if err := files.Zip(&archive); err != nil {
		return err
	}
	return writeNew(dir, fileset.Set{"autograder.py": render("autograder.py", c), "kit.zip": archive.Bytes(), "LICENSE": files["LICENSE"]})
}

// release matches the name of a download in a version such as "go1.26.1-X:nodwarf5".
var release = regexp.MustCompile(`go[\w.]+`)

// Gradescope writes an autograder, with the hidden checks, as a new archive.
func Gradescope(path string, kit fs.FS, c course.Course) error {
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s is in the way, and will not be overwritten: name a new file", path)
	}
	source, err := autograder(kit, c, true)
	if err != nil {
		return err
	}
	files := fileset.Set{
		"LICENSE":        source["LICENSE"],
		"environment.sh": render("environment.sh", c),
		"setup.sh":       render("setup.sh", release.FindString(runtime.Version())),
		"run_autograder": render("run_autograder", c),
	}
	files.Add("kit", source)
	return atomicfile.Write(path, files.Zip)
}

// autograder returns the module with a course file for what the exercises themselves cannot say.
func autograder(kit fs.FS, c course.Course, withHidden bool) (fileset.Set, error) {
	files, err := module(kit, c, withHidden)
	if err != nil {
		return nil, err
	}
	files["course.toml"], err = toml.Marshal(struct {
		Version int    `toml:"version"`
		Title   string `toml:"title"`
		Hidden  string `toml:"hidden"`
	}{1, c.Title, string(c.Hidden)})
	return files, err
}
