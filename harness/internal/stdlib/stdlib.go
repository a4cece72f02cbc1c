// Package stdlib is the standard library as interpreted code sees it.
//
// A package is put together from up to three sources, of which the earlier overrides the later: our
// own Go under model/, functions that run on the host, and the installed toolchain's source.
package stdlib

import (
	"embed"
	"io/fs"
	"maps"
	"path"
	"slices"
)

//go:embed model
var models embed.FS

// modelPath is the import path by which models name the packages that only they may import.
const modelPath = "turnstile/harness/internal/stdlib/model/"

// Audience says who may import a package.
type Audience uint8

// The audiences.
const (
	Everyone  Audience = iota
	Programs           // main programs, but not submissions
	Scenarios          // the kit's scenarios
	Models             // the library itself
)

// Package says where the declarations of one package come from.
type Package struct {
	Path     string
	Audience Audience
	// Pure code does not synchronise and never changes its variables. Its accesses can race.
	Pure bool

	model     string // the folder under model/, if any
	toolchain string // the pattern of the files to read from the toolchain, if any
}

const allFiles = "*.go"

var catalog = map[string]Package{
	"turnstile/harness/prim":     {model: "prim"},
	"turnstile/harness/scenario": {model: "scenario", Audience: Scenarios},

	"context":      {model: "context"},
	"fmt":          {model: "fmt"},
	"iter":         {model: "iter"},
	"log":          {model: "log"},
	"math/rand":    {model: "rand"},
	"math/rand/v2": {model: "rand/v2"},
	"os":           {model: "os", Audience: Programs},
	"runtime":      {model: "runtime"},
	"sync":         {model: "sync"},
	"sync/atomic":  {model: "sync/atomic"},
	"time":         {model: "time"},

	"bytes":          {Pure: true, toolchain: allFiles},
	"cmp":            {Pure: true, toolchain: allFiles},
	"container/heap": {Pure: true, toolchain: allFiles},
	"container/list": {Pure: true, toolchain: allFiles},
	"container/ring": {Pure: true, toolchain: allFiles},
	"errors":         {Pure: true, model: "errors"},
	"io":             {Pure: true, model: "io"},
	"maps":           {Pure: true, model: "maps", toolchain: allFiles},
	"math":           {Pure: true, toolchain: "const.go"},
	"math/bits":      {Pure: true, model: "bits"},
	"slices":         {Pure: true, model: "slices", toolchain: allFiles},
	"sort":           {Pure: true, toolchain: allFiles},
	"strconv":        {Pure: true, model: "strconv"},
	"strings":        {Pure: true, model: "strings", toolchain: allFiles},
	"unicode":        {Pure: true, model: "unicode"},
	"unicode/utf16":  {Pure: true, toolchain: allFiles},
	"unicode/utf8":   {Pure: true, toolchain: allFiles},

	"internal/bytealg":     {Pure: true, model: "bytealg", Audience: Models},
	"internal/reflectlite": {Pure: true, model: "reflectlite", Audience: Models},
	modelPath + "chance":   {model: "chance", Audience: Models},
	modelPath + "console":  {model: "console", Audience: Models},
	modelPath + "machine":  {model: "machine", Audience: Models},
}

// Lookup returns the package with the given import path.
func Lookup(importPath string) (Package, bool) {
	p, ok := catalog[importPath]
	p.Path = importPath
	return p, ok
}

// Paths returns every import path, sorted.
func Paths() []string { return slices.Sorted(maps.Keys(catalog)) }

// File is one source file, named by its package's import path and its own name.
type File struct {
	Name string
	Text []byte
}

// Own returns the package's files that are ours.
func (p Package) Own() ([]File, error) {
	if p.model == "" {
		return nil, nil
	}
	return p.read(models, path.Join("model", p.model, allFiles), func(string) bool { return true })
}

func (p Package) read(root fs.FS, pattern string, wanted func(name string) bool) ([]File, error) {
	names, err := fs.Glob(root, pattern)
	if err != nil {
		return nil, err
	}
	var files []File
	for _, name := range names {
		if !wanted(name) {
			continue
		}
		text, err := fs.ReadFile(root, name)
		if err != nil {
			return nil, err
		}
		files = append(files, File{Name: path.Join(p.Path, path.Base(name)), Text: text})
	}
	return files, nil
}
