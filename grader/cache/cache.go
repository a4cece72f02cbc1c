// Package cache keeps results on disk, by a digest of all that they depend on.
//
// Entries are written atomically and never changed, so any number of runs may share a folder, and
// may be killed at any moment. An entry that is missing or damaged is simply worked out again.
package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync/atomic"

	"turnstile/grader/atomicfile"
)

// version is the folder for entries of this format: a line with a checksum, then lines of JSON.
const version = "v1"

// Cache is a folder of entries. It is safe for concurrent use.
type Cache struct {
	dir     string
	failure atomic.Pointer[error]
}

// In returns the cache in dir. If dir is empty, it keeps nothing.
func In(dir string) *Cache { return &Cache{dir: dir} }

func (c *Cache) path(key string) string { return filepath.Join(c.dir, version, key[:2], key) }

func checksum(key string, content []byte) string {
	return fmt.Sprintf("%s %x", key, sha256.Sum256(content))
}

// Get decodes the entry for key into the values that parts point to, and reports whether it could. They
// may be fewer than [Cache.Put] was given, so that a bulky last part is read only by those who need it.
func (c *Cache) Get(key string, parts ...any) bool {
	if c.dir == "" {
		return false
	}
	entry, err := os.ReadFile(c.path(key))
	sum, content, _ := bytes.Cut(entry, []byte("\n"))
	if err != nil || string(sum) != checksum(key, content) {
		return false
	}
	for _, part := range parts {
		var line []byte
		line, content, _ = bytes.Cut(content, []byte("\n"))
		if json.Unmarshal(line, part) != nil {
			return false
		}
	}
	return true
}

// Put stores an entry, with each part as JSON. The key is a digest in hexadecimal. A failure only costs
// time later, so it is left for [Cache.Err] to tell.
func (c *Cache) Put(key string, parts ...any) {
	if c.dir == "" {
		return
	}
	if err := c.put(key, parts); err != nil {
		c.failure.CompareAndSwap(nil, &err)
	}
}

func (c *Cache) put(key string, parts []any) error {
	var content bytes.Buffer
	for _, part := range parts {
		if err := json.NewEncoder(&content).Encode(part); err != nil {
			return err
		}
	}
	// Entries quote students' source, so they are private.
	if err := os.MkdirAll(filepath.Dir(c.path(key)), 0o700); err != nil {
		return err
	}
	return atomicfile.WriteUnsynced(c.path(key), func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "%s\n%s", checksum(key, content.Bytes()), content.Bytes())
		return err
	})
}

// Err returns the first failure to store an entry.
func (c *Cache) Err() error {
	if err := c.failure.Load(); err != nil {
		return *err
	}
	return nil
}
