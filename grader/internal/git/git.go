// Package git reads commits and files out of an untrusted .git folder.
//
// It does not start the git program, which would obey the folder's configuration and hooks. It reads
// HEAD, the branches and the objects, and nothing else. Nor does it follow links or "alternates", so
// a repository cannot borrow another's files.
package git

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"time"

	"turnstile/grader/tree"
)

// The limits of one repository. docs/grades.md states those that a real one could reach.
const (
	maxPacksSize  = 256 << 20
	maxObjectSize = 16 << 20
	maxRefSize    = 4 << 10 // of HEAD or a branch, which hold one line
	maxTreeSize   = 20_000  // entries
	maxWork       = 1 << 30 // the bytes read and unpacked in all, so that reading ends whatever the objects hold
)

var (
	errDamaged = errors.New("an object is damaged")
	errTooMuch = fmt.Errorf("the history passes the limit of %d GiB", maxWork>>30)
)

// Repository is a .git folder. It is not safe for concurrent use.
type Repository struct {
	dir     tree.Entry
	folders map[string]map[string]tree.Entry // what has been listed, by path and name
	packs   []pack                           // nil until they are needed
	work    int                              // counted against maxWork
}

// Open returns the repository in the folder dir, and reads nothing yet.
func Open(dir tree.Entry) *Repository {
	return &Repository{dir: dir, folders: map[string]map[string]tree.Entry{}}
}

// Commit is what grading needs of a commit.
type Commit struct {
	ID, Tree string
	Parent   string    // the first, which is the branch's own past; empty if there is none
	Merged   string    // the second parent of a merge, or empty
	Time     time.Time // the committer's, by the committer's own clock
}

// Head returns the commit that is checked out.
func (r *Repository) Head() (Commit, error) {
	if !r.dir.IsFolder() {
		return Commit{}, errors.New(".git only points to another folder, as in a worktree: grade a clone of its own")
	}
	if _, err := r.find("reftable"); err == nil {
		return Commit{}, errors.New("its branches are kept in a reftable: clone it with --ref-format=files")
	}
	head, err := r.read("HEAD", maxRefSize)
	if err != nil {
		return Commit{}, err
	}
	id := strings.TrimSpace(string(head))
	if branch, symbolic := strings.CutPrefix(id, "ref: "); symbolic {
		if id, err = r.resolve(branch); err != nil {
			return Commit{}, err
		}
	}
	return r.Commit(id)
}

func (r *Repository) resolve(branch string) (string, error) {
	if id, err := r.read(branch, maxRefSize); err == nil {
		return strings.TrimSpace(string(id)), nil
	}
	packed, _ := r.read("packed-refs", maxObjectSize)
	for line := range strings.Lines(string(packed)) {
		if id, name, _ := strings.Cut(strings.TrimSpace(line), " "); name == branch {
			return id, nil
		}
	}
	return "", fmt.Errorf("%s has no commit", branch)
}

// Commit returns the commit with an ID in hexadecimal.
func (r *Repository) Commit(id string) (Commit, error) {
	data, err := r.object(id, 0)
	if err != nil {
		return Commit{}, err
	}
	c := Commit{ID: id}
	header, _, _ := strings.Cut(string(data), "\n\n")
	for line := range strings.SplitSeq(header, "\n") {
		// A commit's fields are copied, lest they keep its whole text in memory.
		switch key, value, _ := strings.Cut(line, " "); {
		case key == "tree" && len(value) == len(id):
			c.Tree = strings.Clone(value)
		case key == "parent" && len(value) != len(id):
			return Commit{}, errDamaged
		case key == "parent" && c.Parent == "":
			c.Parent = strings.Clone(value)
		case key == "parent" && c.Merged == "":
			c.Merged = strings.Clone(value)
		case key == "committer" && c.Tree != "":
			c.Time, err = timeOf(value)
			return c, err
		}
	}
	return Commit{}, errDamaged
}

// timeOf reads the time in "Name <address> 1796677200 +0100".
func timeOf(signature string) (time.Time, error) {
	const year9000 = 221_845_392_000 // JSON cannot hold much later times
	text, _, _ := strings.Cut(strings.TrimSpace(signature[strings.LastIndex(signature, ">")+1:]), " ")
	seconds, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return time.Time{}, errDamaged
	}
	return time.Unix(int64(min(seconds, year9000)), 0).UTC(), nil
}

// List returns what the tree with an ID holds. Its files are read when they are asked for.
func (r *Repository) List(id string) (entries []tree.Entry, err error) {
	data, err := r.object(id, 0)
	if err != nil {
		return nil, err
	}
	// Each entry is "MODE NAME", a zero byte, and an ID in binary.
	idSize := len(id) / 2
	for len(data) > 0 {
		header, rest, _ := bytes.Cut(data, []byte{0})
		mode, name, _ := strings.Cut(string(header), " ")
		if len(rest) < idSize || name == "" || strings.Contains(name, "/") {
			return nil, errDamaged
		}
		if len(entries) == maxTreeSize {
			return nil, tree.Refusal(fmt.Sprintf("holds more than the limit of %d files and folders", maxTreeSize))
		}
		entries = append(entries, r.entry(mode, name, hex.EncodeToString(rest[:idSize])))
		data = rest[idSize:]
	}
	return entries, nil
}

func (r *Repository) entry(mode, name, id string) tree.Entry {
	read := func() ([]byte, error) { return r.object(id, 0) }
	switch strings.TrimPrefix(mode, "0") {
	case "40000": // a folder
		return tree.LazyFolder(name, func() ([]tree.Entry, error) { return r.List(id) })
	case "160000": // a submodule, which a plain clone leaves empty
		return tree.Folder(name)
	case "120000": // a symbolic link
		return tree.LazyFile(name, fs.ModeSymlink, read)
	}
	return tree.LazyFile(name, 0, read)
}

// list returns the entries of a folder below .git by name.
func (r *Repository) list(path string) (map[string]tree.Entry, error) {
	if entries, listed := r.folders[path]; listed {
		return entries, nil
	}
	folder, err := r.find(path)
	if err != nil {
		return nil, err
	}
	if !folder.IsFolder() {
		return nil, fmt.Errorf(".git/%s is not a folder", path)
	}
	entries, err := folder.List()
	r.folders[path] = map[string]tree.Entry{}
	for _, e := range entries {
		r.folders[path][e.Name] = e
	}
	return r.folders[path], err
}

func (r *Repository) find(path string) (tree.Entry, error) {
	if path == "" {
		return r.dir, nil
	}
	slash := strings.LastIndex(path, "/")
	entries, err := r.list(path[:max(slash, 0)])
	if err != nil {
		return tree.Entry{}, err
	}
	e, found := entries[path[slash+1:]]
	if !found {
		return e, fmt.Errorf(".git/%s: %w", path, fs.ErrNotExist)
	}
	return e, nil
}

func (r *Repository) read(path string, limit int64) ([]byte, error) {
	file, err := r.find(path)
	if err != nil {
		return nil, err
	}
	if file.IsFolder() {
		return nil, fmt.Errorf(".git/%s is not a file", path)
	}
	return file.Read(limit)
}
