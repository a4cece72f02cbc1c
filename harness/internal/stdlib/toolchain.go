package stdlib

import (
	"errors"
	"fmt"
	"go/build"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"turnstile/harness/gofile"
)

// GOROOT returns the folder of the installed Go toolchain.
func GOROOT() (string, error) { return goroot() }

var goroot = sync.OnceValues(func() (string, error) {
	// The default is $GOROOT or the toolchain that built this binary, which may have moved since.
	if holdsSource(build.Default.GOROOT) {
		return build.Default.GOROOT, nil
	}
	ask := exec.Command("go", "env", "GOROOT")
	ask.Dir = os.TempDir() // away from any go.mod, which could ask for another toolchain
	ask.Env = append(os.Environ(), "GOROOT=", "GOTOOLCHAIN=local")
	out, err := ask.Output()
	if root := strings.TrimSpace(string(out)); err == nil && holdsSource(root) {
		return root, nil
	}
	return "", errors.New("cannot find the Go toolchain's source: put go on the PATH, or set GOROOT")
})

func holdsSource(root string) bool {
	_, err := os.Stat(filepath.Join(root, "src", "container", "list"))
	return root != "" && err == nil
}

// Borrowed returns the package's files that come from the toolchain.
func (p Package) Borrowed(edition Edition) ([]File, error) {
	pattern := p.toolchain
	if edition > Basic && p.more != "" {
		pattern = p.more
	}
	if pattern == "" {
		return nil, nil
	}
	return p.readToolchain(pattern)
}

// Real returns the files that the compiler would use for the package.
func (p Package) Real() ([]File, error) { return p.readToolchain(allFiles) }

// Platform is what build constraints are judged by. It is one platform for all, so that a verdict is
// the same on every machine. The tag purego asks a package for Go in place of its assembly.
func Platform() build.Context {
	return build.Context{
		GOOS: "linux", GOARCH: "amd64", Compiler: "gc", BuildTags: []string{"purego"}, ReleaseTags: build.Default.ReleaseTags,
	}
}

func (p Package) readToolchain(pattern string) ([]File, error) {
	root, err := GOROOT()
	if err != nil {
		return nil, err
	}
	dir, platform := filepath.Join(root, "src", filepath.FromSlash(p.Path)), Platform()
	files, err := p.read(os.DirFS(dir), pattern, func(name string) bool {
		if !gofile.IsSource(name) {
			return false
		}
		match, err := platform.MatchFile(dir, name)
		return match && err == nil
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("the Go toolchain in %s lacks the source of %s", root, p.Path)
	}
	return files, err
}

// InToolchain reports whether real Go has a package with the given import path.
func InToolchain(importPath string) bool {
	root, err := GOROOT()
	if err != nil || !fs.ValidPath(importPath) {
		return false
	}
	entries, _ := os.ReadDir(filepath.Join(root, "src", filepath.FromSlash(importPath)))
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return gofile.IsSource(entry.Name()) })
}
