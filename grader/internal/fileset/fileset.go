// Package fileset puts together a set of files in memory, mostly from a kit, and writes it out.
package fileset

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"turnstile/harness/gofile"
)

// Set is the contents of files, by slash-separated path.
type Set map[string][]byte

// Copy adds the named files, and the named folders without their tests and test data.
func (s Set) Copy(from fs.FS, names ...string) error {
	for _, root := range names {
		err := fs.WalkDir(from, root, func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case name != root && leftOut(entry.Name()) && entry.IsDir():
				return fs.SkipDir
			case name != root && leftOut(entry.Name()), entry.IsDir():
				return nil
			}
			s[name], err = fs.ReadFile(from, name)
			return err
		})
		if err != nil {
			return fmt.Errorf("reading the kit: %w", err)
		}
	}
	return nil
}

func leftOut(name string) bool {
	return name == "testdata" || gofile.IsTest(name) || strings.HasPrefix(name, ".")
}

// Add adds the files of another set below a folder.
func (s Set) Add(dir string, other Set) {
	for name, data := range other {
		s[path.Join(dir, name)] = data
	}
}

// Write creates the files below dir. It fails rather than replace one.
func (s Set) Write(dir string) error {
	for name, data := range s {
		local, err := filepath.Localize(name)
		if err != nil {
			return fmt.Errorf("%q: %w", name, err)
		}
		if err := create(filepath.Join(dir, local), data); err != nil {
			return err
		}
	}
	return nil
}

func create(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode(data))
	if err != nil {
		return err
	}
	if _, err := file.Write(data); err != nil {
		_ = file.Close()
		return err
	}
	return file.Close()
}

// Zip writes the files as an archive.
func (s Set) Zip(w io.Writer) error {
	archive := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(s)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate}
		header.SetMode(mode(s[name]))
		file, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := file.Write(s[name]); err != nil {
			return err
		}
	}
	return archive.Close()
}

// mode makes scripts executable, since an embedded kit keeps no modes.
func mode(data []byte) fs.FileMode {
	if bytes.HasPrefix(data, []byte("#!")) {
		return 0o755
	}
	return 0o644
}
