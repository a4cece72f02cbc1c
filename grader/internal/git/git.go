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
	"regexp"
	"strconv"
	"strings"
	"time"

	"turnstile/grader/tree"
)

// The limits of one repository. docs/formats.md states them.
const (
	maxPacksSize  = 256 << 20
	maxObjectSize = 16 << 20
	maxInflated   = 1 << 30 // in all, so that the work ends whatever the objects hold
)

var errDamaged = errors.New("an object is damaged")

// Repository is a .git folder. It is not safe for concurrent use.
type Repository struct {
	dir      tree.Entry
	folders  map[string]map[string]tree.Entry // what has been listed, by path and name
	packs    []pack                           // nil until they are needed
	inflated int
}

// Open returns the repository in the folder dir, and reads nothing yet.
func Open(dir tree.Entry) *Repository {
	return &Repository{dir: dir, folders: map[string]map[string]tree.Entry{}}
}

// Commit is what grading needs of a commit.
type Commit struct {
	ID, Tree string
	Parent   string    // the first, which is the branch's own past; empty if there is none
	Time     time.Time // the committer's, by the committer's own clock
}

// Head returns the commit that is checked out.
func (r *Repository) Head() (Commit, error) {
	head, err := r.read("HEAD", 4<<10)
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
	if id, err := r.read(branch, 4<<10); err == nil {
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

var commitHeader = regexp.MustCompile(`^tree (\w+)\n(?:parent (\w+)\n)?(?:.+\n)*?committer .*> (\d+) [-+]\d+\n`)

// Commit returns the commit with an ID in hexadecimal.
func (r *Repository) Commit(id string) (Commit, error) {
	data, err := r.object(id, 0)
	if err != nil {
		return Commit{}, err
	}
	m := commitHeader.FindSubmatch(data)
	if m == nil {
		return Commit{}, errDamaged
	}
	const year9000 = 221_845_392_000 // JSON cannot hold much later times
	seconds, err := strconv.ParseInt(string(m[3]), 10, 64)
	return Commit{ID: id, Tree: string(m[1]), Parent: string(m[2]), Time: time.Unix(min(seconds, year9000), 0).UTC()}, err
}

// List returns what the tree with an ID holds. Its files are read when they are asked for.
func (r *Repository) List(id string) (entries []tree.Entry, err error) {
	data, err := r.object(id, 0)
	if err != nil {
		return nil, err
	}
	for idSize := len(id) / 2; len(data) > 0; {
		header, rest, _ := bytes.Cut(data, []byte{0})
		mode, name, _ := strings.Cut(string(header), " ")
		if len(rest) < idSize || name == "" || strings.Contains(name, "/") {
			return nil, errDamaged
		}
		entries = append(entries, r.entry(mode, name, hex.EncodeToString(rest[:idSize])))
		data = rest[idSize:]
	}
	return entries, nil
}

func (r *Repository) entry(mode, name, id string) tree.Entry {
	read := func() ([]byte, error) { return r.object(id, 0) }
	switch strings.TrimPrefix(mode, "0") {
	case "40000":
		return tree.LazyFolder(name, func() ([]tree.Entry, error) { return r.List(id) })
	case "160000": // a submodule, which a plain clone leaves empty
		return tree.Folder(name)
	case "120000":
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
