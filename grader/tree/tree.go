// Package tree shows untrusted folders and archives as one kind of tree.
//
// Nothing is unpacked to disk and no link is followed, so an entry cannot reach outside its tree.
package tree

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Entry is a file or a folder.
type Entry struct {
	Name string
	// Refused is not nil if the entry must not be read, such as a link. Read then returns it.
	Refused error

	size int64                         // as a zip file states it, so that a huge member is refused unread; otherwise 0
	open func() (io.ReadCloser, error) // for a file
	list func() ([]Entry, error)       // for a folder
}

// Refusal is an error that lies in what was handed in, and not with the machine that reads it.
type Refusal string

func (r Refusal) Error() string { return string(r) }

const (
	errLink    Refusal = "a symbolic link is not followed: hand in the file itself"
	errSpecial Refusal = "not an ordinary file"
	errEscapes Refusal = `a path in an archive may not hold ".."`
)

// Open returns the file or folder at path, which the caller trusts and may be a link.
func Open(path string) (Entry, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Entry{}, err
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return Entry{}, err
	}
	return onDisk(absolute, info.Mode()), nil
}

func onDisk(path string, mode fs.FileMode) Entry {
	e := Entry{Name: cleanName(filepath.Base(path)), Refused: refusalFor(mode)}
	switch {
	case mode.IsDir():
		e.list = func() ([]Entry, error) {
			found, err := os.ReadDir(path)
			entries := make([]Entry, len(found))
			for i, f := range found {
				entries[i] = onDisk(filepath.Join(path, f.Name()), f.Type())
			}
			return entries, err
		}
	case e.Refused == nil:
		e.open = func() (io.ReadCloser, error) { return os.Open(path) }
	}
	return e
}

func refusalFor(mode fs.FileMode) error {
	switch {
	case mode&fs.ModeSymlink != 0:
		return errLink
	case mode.IsDir(), mode.IsRegular():
		return nil
	}
	return errSpecial
}

// cleanName composes accents, which macOS stores apart from their letters.
func cleanName(name string) string { return norm.NFC.String(strings.ToValidUTF8(name, "\ufffd")) }

// Folder makes a folder of entries.
func Folder(name string, entries ...Entry) Entry {
	return Entry{Name: name, list: func() ([]Entry, error) { return entries, nil }}
}

// LazyFolder makes a folder whose entries list returns when they are asked for.
func LazyFolder(name string, list func() ([]Entry, error)) Entry {
	return Entry{Name: cleanName(name), list: list}
}

// LazyFile makes a file whose content read returns when it is asked for. It is refused unless its
// mode is that of an ordinary file.
func LazyFile(name string, mode fs.FileMode, read func() ([]byte, error)) Entry {
	return Entry{Name: cleanName(name), Refused: refusalFor(mode), open: func() (io.ReadCloser, error) {
		data, err := read()
		return io.NopCloser(bytes.NewReader(data)), err
	}}
}

// IsFolder reports whether e can be listed.
func (e Entry) IsFolder() bool { return e.list != nil }

// List returns what a folder holds.
func (e Entry) List() ([]Entry, error) { return e.list() }

// Escapes reports whether e stands for a member of an archive whose path holds "..". Its name is
// that path, from there on.
func (e Entry) Escapes() bool { return errors.Is(e.Refused, errEscapes) }

// IsLitter reports whether e is something that a system, an editor or a tool left behind.
func (e Entry) IsLitter() bool {
	switch strings.ToLower(e.Name) {
	case "__macosx", "thumbs.db", "desktop.ini", "node_modules", "$recycle.bin":
		return true
	}
	hidden := strings.HasPrefix(e.Name, ".") && !e.Escapes()
	return hidden || strings.HasPrefix(e.Name, "#") || strings.HasPrefix(e.Name, "~$") || strings.HasSuffix(e.Name, "~")
}

// Read returns a file's content, or refuses it if there are more than limit bytes.
func (e Entry) Read(limit int64) ([]byte, error) {
	if e.Refused != nil {
		return nil, e.Refused
	}
	if e.size > limit {
		return nil, tooLarge(limit)
	}
	file, err := e.open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readAtMost(file, limit)
}

func readAtMost(r io.Reader, limit int64) ([]byte, error) {
	var content bytes.Buffer
	n, err := content.ReadFrom(io.LimitReader(r, limit+1))
	if n > limit {
		return nil, tooLarge(limit)
	}
	return content.Bytes(), err
}

func tooLarge(limit int64) Refusal {
	if limit < 1<<20 {
		return Refusal(fmt.Sprintf("larger than the limit of %d KiB", limit>>10))
	}
	return Refusal(fmt.Sprintf("larger than the limit of %d MiB", limit>>20))
}
