// Package treetest makes the folders and archives that tests hand in.
package treetest

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Files is text by slash-separated path.
type Files map[string]string

const linkMark = "\x00link:"

// Link is the content of a symbolic link to target.
func Link(target string) string { return linkMark + target }

// Under returns the files with prefix before each path.
func (f Files) Under(prefix string) Files {
	moved := Files{}
	for name, text := range f {
		moved[prefix+name] = text
	}
	return moved
}

// With returns the files together with others, which take precedence.
func (f Files) With(others ...Files) Files {
	all := maps.Clone(f)
	for _, other := range others {
		maps.Copy(all, other)
	}
	return all
}

// Write creates the files in a new temporary folder, and returns its path.
func (f Files) Write(t testing.TB) string {
	dir := t.TempDir()
	f.WriteTo(t, dir)
	return dir
}

// WriteTo creates the files below dir. It skips the test on a system that refuses to make a link.
func (f Files) WriteTo(t testing.TB, dir string) {
	for name, text := range f {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
		if target, isLink := strings.CutPrefix(text, linkMark); !isLink {
			require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
		} else if err := os.Symlink(target, path); err != nil {
			t.Skip(err)
		}
	}
}

// Zip returns the content of a zip archive of the files.
func (f Files) Zip(t testing.TB) string {
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate}
		text, isLink := strings.CutPrefix(f[name], linkMark)
		if isLink {
			header.SetMode(fs.ModeSymlink | 0o777)
		}
		member, err := archive.CreateHeader(header)
		require.NoError(t, err)
		_, err = io.WriteString(member, text)
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return out.String()
}

// TarGz returns the content of a compressed tar archive of the files.
func (f Files) TarGz(t testing.TB) string {
	var out strings.Builder
	compressor := gzip.NewWriter(&out)
	archive := tar.NewWriter(compressor)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		text := f[name]
		header := &tar.Header{Name: name, Mode: 0o644, Size: int64(len(text))}
		if target, isLink := strings.CutPrefix(text, linkMark); isLink {
			header.Typeflag, header.Linkname, header.Size, text = tar.TypeSymlink, target, 0, ""
		}
		require.NoError(t, archive.WriteHeader(header))
		_, err := io.WriteString(archive, text)
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	require.NoError(t, compressor.Close())
	return out.String()
}
