// Package handout packs a course for others to hold: the repository that students get, and the
// autograders of Classroom 50 and Gradescope. None holds a solution, and none replaces a file.
package handout

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"turnstile/grader/course"
	"turnstile/grader/internal/fileset"
)

//go:embed templates
var templates embed.FS

// The kit's own files that a handout is made from.
const (
	workflow = ".github/workflows/classroom.yml"
	guide    = "docs/students.md"
)

// gradedFolder is the workflow's line that names what it grades.
var gradedFolder = regexp.MustCompile(`SUBMISSION: [^\r\n]*`)

// Write writes the students' repository into dir, which must be new or empty.
func Write(dir string, kit fs.FS, c course.Course) error {
	files, err := module(kit, c, false)
	if err != nil {
		return err
	}
	own := fileset.Set{}
	if err := own.Copy(kit, workflow, guide); err != nil {
		return err
	}
	files[workflow] = gradedFolder.ReplaceAll(own[workflow], []byte("SUBMISSION: ."))
	files[".gitignore"] = []byte("/grade\n/grade.exe\n/report.html\n*.test\n")

	_, belowTitle, _ := strings.Cut(string(own[guide]), "\n")
	files["README.md"] = render("README.md", struct {
		course.Course
		Guide string
	}{c, strings.TrimSpace(belowTitle)})
	return writeNew(dir, files)
}

// render fills in one of the templates, which the tests show to be sound.
func render[T any](name string, data T) []byte {
	var text bytes.Buffer
	if err := template.Must(template.ParseFS(templates, "templates/"+name+".tmpl")).Execute(&text, data); err != nil {
		panic(err)
	}
	return bytes.ReplaceAll(text.Bytes(), []byte("\r\n"), []byte("\n")) // git on Windows may have spoilt the scripts
}

// writeNew writes files into a folder that holds nothing, or only what git init leaves.
func writeNew(dir string, files fileset.Set) error {
	if dir == "" {
		return errors.New("the folder's name is empty")
	}
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s cannot be the new folder: %w", dir, errors.Unwrap(err))
	}
	if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() != ".git" }) {
		return fmt.Errorf("%s already holds files, and none will be overwritten: name a new folder", dir)
	}
	if err := files.Write(dir); err != nil {
		return fmt.Errorf("%s is incomplete: %w", dir, err)
	}
	return nil
}
