package tree

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Limits on an archive that is unpacked in memory.
const (
	MaxArchiveSize = 64 << 20 // packed, and for a tar file unpacked as well
	maxMembers     = 100_000
	maxPathDepth   = 64
)

// maxClassMembers is the limit for [Unzip], which is given the download of a whole class.
const maxClassMembers = 10 * maxMembers

// IsArchive reports whether e is named like an archive.
func (e Entry) IsArchive() bool {
	kinds := []string{".zip", ".tar", ".tgz", ".gz", ".rar", ".7z", ".xz", ".bz2"}
	return !e.IsFolder() && slices.Contains(kinds, strings.ToLower(path.Ext(e.Name)))
}

// Stem returns the name of e without an archive's ending.
func (e Entry) Stem() string {
	if !e.IsArchive() {
		return e.Name
	}
	return strings.TrimSuffix(strings.TrimSuffix(e.Name, path.Ext(e.Name)), ".tar")
}

// Unpack returns a zip or tar archive as a folder, and the bytes of memory that this took.
func (e Entry) Unpack() (Entry, int, error) {
	data, err := e.Read(MaxArchiveSize)
	if err != nil {
		return Entry{}, 0, err
	}
	switch {
	case bytes.HasPrefix(data, []byte("PK")): // zip
		folder, err := unzip(e.Name, bytes.NewReader(data), int64(len(data)), maxMembers)
		return folder, len(data), err
	case bytes.HasPrefix(data, []byte("\x1f\x8b")): // gzip, around a tar file
		if data, err = gunzip(data); err != nil {
			return Entry{}, MaxArchiveSize, fmt.Errorf("cannot be unpacked: %w", err)
		}
	}
	folder, err := untar(e.Name, data)
	return folder, len(data), err
}

func gunzip(data []byte) ([]byte, error) {
	content, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return readAtMost(content, MaxArchiveSize)
}

// Unzip returns a zip file of any size as a folder, which reads from r as it is used.
func Unzip(name string, r io.ReaderAt, size int64) (Entry, error) {
	return unzip(name, r, size, maxClassMembers)
}

func unzip(name string, r io.ReaderAt, size int64, most int) (Entry, error) {
	archive, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return Entry{}, fmt.Errorf("cannot be unpacked: %w", err)
	}
	if len(archive.File) > most {
		return Entry{}, tooMany(most)
	}
	root := &branch{}
	for _, f := range archive.File {
		const encrypted = 1
		file := Entry{Refused: refusalFor(f.Mode()), size: int64(min(f.UncompressedSize64, math.MaxInt64)), open: f.Open}
		if f.Flags&encrypted != 0 {
			file.Refused = errors.New("protected by a password")
		}
		member := f.Name
		if !utf8.ValidString(member) {
			member, _ = charmap.CodePage437.NewDecoder().String(member) // the format's default
		}
		root.add(member, f.Mode().IsDir(), file)
	}
	return root.entry(name), nil
}

func untar(name string, data []byte) (Entry, error) {
	root, archive, room := &branch{}, tar.NewReader(bytes.NewReader(data)), int64(MaxArchiveSize)
	for range maxMembers {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) && len(data) > 0 {
			return root.entry(name), nil
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return Entry{}, errors.New("cannot be unpacked: only intact zip, tar and tar.gz archives are read")
		}
		room -= header.Size
		if room < 0 { // a sparse file takes no room in the archive
			return Entry{}, tooLarge(MaxArchiveSize)
		}
		content, err := io.ReadAll(archive)
		file := Entry{Refused: refusalFor(header.FileInfo().Mode()), open: func() (io.ReadCloser, error) {
			return io.NopCloser(bytes.NewReader(content)), err
		}}
		if header.Typeflag == tar.TypeLink {
			file.Refused = errLink
		}
		root.add(header.Name, header.Typeflag == tar.TypeDir, file)
	}
	return Entry{}, tooMany(maxMembers)
}

func tooMany(limit int) Refusal {
	return Refusal(fmt.Sprintf("holds more than the limit of %d files", limit))
}

// branch is a folder of an archive, while the members' paths are sorted into a tree.
type branch struct {
	folders map[string]*branch
	files   []Entry
}

func (b *branch) add(member string, isFolder bool, file Entry) {
	// Some Windows tools write backslashes.
	isFolder = isFolder || strings.HasSuffix(member, `\`)
	names := strings.FieldsFunc(cleanName(member), func(r rune) bool { return r == '/' || r == '\\' })
	names = slices.DeleteFunc(names, func(name string) bool { return name == "." })
	for i, name := range names {
		switch {
		case name == "..":
			b.files = append(b.files, Entry{Name: strings.Join(names[i:], "/"), Refused: errEscapes})
			return
		case i == maxPathDepth:
			b.files = append(b.files, Entry{Name: name, Refused: Refusal("nested too deeply")})
			return
		case i == len(names)-1 && !isFolder:
			file.Name = name
			b.files = append(b.files, file)
			return
		}
		if b.folders == nil {
			b.folders = map[string]*branch{}
		}
		if b.folders[name] == nil {
			b.folders[name] = &branch{}
		}
		b = b.folders[name]
	}
}

func (b *branch) entry(name string) Entry {
	return Entry{Name: name, list: func() ([]Entry, error) {
		entries := slices.Clone(b.files)
		for name, folder := range b.folders {
			entries = append(entries, folder.entry(name))
		}
		slices.SortStableFunc(entries, func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
		return entries, nil
	}}
}
