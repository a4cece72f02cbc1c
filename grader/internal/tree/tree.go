// Package tree puts together a set of files in memory, mostly from a kit, and writes it out.
package tree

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
)

// Tree is the contents of files, by slash-separated path.
type Tree map[string][]byte

// Copy adds the named files, and the named folders without their tests and test data.
func (t Tree) Copy(from fs.FS, names ...string) error {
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
			t[name], err = fs.ReadFile(from, name)
			return err
		})
		if err != nil {
			return fmt.Errorf("reading the kit: %w", err)
		}
	}
	return nil
}

func leftOut(name string) bool {
	return name == "testdata" || strings.HasSuffix(name, "_test.go") || strings.HasPrefix(name, ".")
}

// Add adds the files of another tree below a folder.
func (t Tree) Add(dir string, other Tree) {
	for name, data := range other {
		t[path.Join(dir, name)] = data
	}
}

// Write creates the files below dir. It fails rather than replace one.
func (t Tree) Write(dir string) error {
	for name, data := range t {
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
func (t Tree) Zip(w io.Writer) error {
	archive := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(t)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate}
		header.SetMode(mode(t[name]))
		file, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := file.Write(t[name]); err != nil {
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
