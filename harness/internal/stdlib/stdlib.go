// Package stdlib is the standard library as interpreted code sees it.
//
// A package is put together from up to three sources, of which the earlier overrides the later: our own Go
// under model/, functions that run on the host (hosted.go), and the installed toolchain's source
// (toolchain.go). The catalog in this file says which of them each package has. To write a model, read the
// comment of model/machine first, and then model/sync/mutex.go as an example.
//
// A model's file that builds on the toolchain's declarations is marked //go:build ignore, since it does not
// compile alone. A model's exported names mostly have no comments, because they mean what Go's do.
package stdlib

import (
	"embed"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
)

//go:embed model
var models embed.FS

// modelPath is the import path by which models name the packages that only they may import.
const modelPath = "turnstile/harness/internal/stdlib/model/"

// Edition is one extent of the library. Each holds all that the one before it does.
type Edition uint8

// The editions.
const (
	// Basic has no operating system but for output, no input and no tests. It is the quickest to load.
	Basic Edition = iota
	// Full is all that the checker can run.
	Full
	// Declared also declares the rest of Go's library, so that any valid program compiles. What is
	// only declared is refused when the program gets to it.
	Declared
)

// Audience says who may import a package.
type Audience uint8

// The audiences.
const (
	Everyone  Audience = iota
	Programs           // programs and tests: the package is not in the Basic edition
	Scenarios          // the kit's scenarios
	Models             // the library itself
)

// Package says where the declarations of one package come from.
type Package struct {
	Path     string
	Audience Audience
	// Pure says that the package is ordinary code, which never changes its package-level variables. It is
	// run as if it were the program's own, so its accesses can race. Any other package is a model, to which
	// the rules of package machine apply.
	Pure bool

	model     string // the folder under model/, if any
	toolchain string // the pattern of the files to read from the toolchain, if any
	more      string // the pattern that takes its place beyond the Basic edition, if any

	derive func() ([]byte, error) // generates one more file of the model, if set
}

const allFiles = "*.go"

// programSuffix ends the names of a model's files that the Basic edition leaves out.
const programSuffix = "_program.go"

// catalog has every package that the checker can run, by import path.
var catalog = map[string]Package{
	"turnstile/harness/fault":    {model: "fault", Audience: Scenarios},
	"turnstile/harness/prim":     {model: "prim"},
	"turnstile/harness/scenario": {model: "scenario", Audience: Scenarios, derive: searches},

	"context":      {model: "context"},
	"fmt":          {model: "fmt", more: "scan.go"},
	"iter":         {model: "iter"},
	"log":          {model: "log"},
	"math/rand":    {model: "rand"},
	"math/rand/v2": {model: "rand/v2"},
	"os":           {model: "os"},
	"runtime":      {model: "runtime"},
	"sync":         {model: "sync"},
	"sync/atomic":  {model: "sync/atomic"},
	"time":         {model: "time"},

	"flag":             {Audience: Programs, model: "flag", toolchain: allFiles},
	"reflect":          {Audience: Programs, model: "reflect"},
	"runtime/debug":    {Audience: Programs, model: "debug"},
	"testing":          {Audience: Programs, model: "testing"},
	"testing/synctest": {Audience: Programs, model: "synctest"},

	"github.com/stretchr/testify/assert":  {Audience: Programs, model: "assert", derive: assertVariants},
	"github.com/stretchr/testify/require": {Audience: Programs, model: "require", derive: requireVariants},
	"go.uber.org/goleak":                  {Audience: Programs, model: "goleak"},

	"bytes":          {Pure: true, toolchain: allFiles},
	"cmp":            {Pure: true, toolchain: allFiles},
	"container/heap": {Pure: true, toolchain: allFiles},
	"container/list": {Pure: true, toolchain: allFiles},
	"container/ring": {Pure: true, toolchain: allFiles},
	"errors":         {Pure: true, model: "errors", toolchain: allFiles},
	"io":             {Pure: true, model: "io", toolchain: "io.go", more: allFiles},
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

	"bufio":           {Audience: Programs, Pure: true, toolchain: allFiles},
	"encoding":        {Audience: Programs, Pure: true, toolchain: allFiles},
	"encoding/base64": {Audience: Programs, Pure: true, toolchain: allFiles},
	"encoding/binary": {Audience: Programs, Pure: true, toolchain: allFiles},
	"encoding/hex":    {Audience: Programs, Pure: true, toolchain: allFiles},
	"hash":            {Audience: Programs, Pure: true, toolchain: allFiles},
	"hash/fnv":        {Audience: Programs, Pure: true, toolchain: allFiles},
	"io/ioutil":       {Audience: Programs, Pure: true, toolchain: allFiles},
	"math/cmplx":      {Audience: Programs, Pure: true, toolchain: allFiles},
	"path":            {Audience: Programs, Pure: true, toolchain: allFiles},
	"regexp":          {Audience: Programs, Pure: true, model: "regexp", toolchain: allFiles},
	"regexp/syntax":   {Audience: Programs, Pure: true, toolchain: allFiles},
	"text/tabwriter":  {Audience: Programs, Pure: true, toolchain: allFiles},

	"internal/bytealg":     {Pure: true, model: "bytealg", Audience: Models},
	"internal/byteorder":   {Pure: true, toolchain: allFiles, Audience: Models},
	"internal/reflectlite": {Pure: true, model: "reflectlite", Audience: Models},
	modelPath + "chance":   {model: "chance", Audience: Models},
	modelPath + "console":  {model: "console", Audience: Models},
	modelPath + "exit":     {model: "exit", Audience: Models},
	modelPath + "machine":  {model: "machine", Audience: Models},
}

// Lookup returns the package with the given import path, and whether the checker can run it.
func Lookup(importPath string) (Package, bool) {
	p, ok := catalog[importPath]
	p.Path = importPath
	return p, ok
}

// Has reports whether the edition can run the package with the given import path.
func (e Edition) Has(importPath string) bool {
	p, ok := catalog[importPath]
	return ok && (e > Basic || p.Audience != Programs)
}

// Paths returns every import path that the checker can run, sorted.
func Paths() []string { return slices.Sorted(maps.Keys(catalog)) }

// File is one source file, named by its package's import path and its own name.
type File struct {
	Name string
	Text []byte
}

// Own returns the package's files that are ours: its model, the file that is derived from that, and the
// declarations of its host functions.
func (p Package) Own(edition Edition) ([]File, error) {
	if p.model == "" {
		return p.hostedFile(), nil
	}
	files, err := p.read(models, path.Join("model", p.model, allFiles), func(name string) bool {
		return edition > Basic || !strings.HasSuffix(name, programSuffix)
	})
	if err == nil && p.derive != nil {
		derived := File{Name: path.Join(p.Path, "derived.go")}
		derived.Text, err = p.derive()
		files = append(files, derived)
	}
	return append(files, p.hostedFile()...), err
}

// read returns the files under root that match a pattern and are wanted.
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
