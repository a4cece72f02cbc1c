// Package scaffold lays out a new exercise. What it writes is a small, whole exercise that passes
// the audit, so that its author can change one thing at a time.
package scaffold

import (
	_ "embed"
	"errors"
	"fmt"
	"go/format"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"golang.org/x/tools/txtar"

	"turnstile/harness/exercise"
)

//go:embed exercise.txtar
var layout string

// New adds the exercise called name to the checkout in dir, at the end of the course, and returns
// the files that it wrote. If it fails, it leaves the checkout as it was.
func New(dir, name string) ([]string, error) {
	if err := exercise.CheckName(name); err != nil {
		return nil, err
	}
	files, err := render(name, nextOrder(os.DirFS(dir)))
	if err != nil {
		return nil, err
	}
	made, err := write(dir, files)
	if err != nil {
		for _, folder := range made {
			err = errors.Join(err, os.RemoveAll(folder))
		}
		return nil, err
	}
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file.Name
	}
	return names, nil
}

func nextOrder(kit fs.FS) int {
	all, _ := exercise.All(kit) // a broken exercise is for the audit to report
	if len(all) == 0 {
		return 1
	}
	return all[len(all)-1].Order + 1
}

func render(name string, order int) ([]txtar.File, error) {
	var text strings.Builder
	// A checkout on Windows may have changed the line endings.
	parsed := template.Must(template.New("").Parse(strings.ReplaceAll(layout, "\r\n", "\n")))
	if err := parsed.Execute(&text, struct {
		Name  string
		Order int
	}{name, order}); err != nil {
		return nil, err
	}
	files := txtar.Parse([]byte(text.String())).Files
	for i, file := range files {
		if path.Ext(file.Name) == ".go" {
			var err error
			if files[i].Data, err = format.Source(file.Data); err != nil {
				return nil, fmt.Errorf("%s: %w", file.Name, err)
			}
		}
	}
	return files, nil
}

// write puts files into folders that must not exist yet, and returns those that it has created, even
// with an error.
func write(dir string, files []txtar.File) (made []string, err error) {
	for _, file := range files {
		target := filepath.Join(dir, filepath.FromSlash(file.Name))
		if folder := filepath.Dir(target); !slices.Contains(made, folder) {
			if _, err := os.Lstat(folder); err == nil {
				return made, fmt.Errorf("%s exists already: choose another name", folder)
			}
			if err := os.MkdirAll(folder, 0o777); err != nil {
				return made, err
			}
			made = append(made, folder)
		}
		if err := os.WriteFile(target, file.Data, 0o666); err != nil {
			return made, err
		}
	}
	return made, nil
}
