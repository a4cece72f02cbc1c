// Package gomod finds the source of packages as the go command does.
//
// Within a module it asks the go command where each package is, which settles replacements, vendor
// folders and workspaces. That never builds, downloads or writes anything, and never switches the
// toolchain. Code that is in no module counts as one called turnstile, which requires golang.org/x/sync.
package gomod

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"turnstile/harness/gofile"
	"turnstile/harness/internal/load"
)

// Package is a package that was asked for.
type Package struct {
	Path       string // its folder or its one file, as the user would write it
	ImportPath string
	Matched    bool // a pattern found it, and nobody named it
	Err        error

	Name                 string
	Source               load.Folder
	Tests, ExternalTests map[string][]byte
	// Find returns the source of what it imports.
	Find func(importPath string) (load.Folder, error)
}

// ReadFunc returns the text of a file of the user's own.
type ReadFunc func(path string) ([]byte, error)

// Match returns the packages that an argument names: a file, a folder, an import path, or a pattern
// with "..." in it. It fails if there is no such thing. Trouble with one package is that one's Err.
func Match(ctx context.Context, arg string, read ReadFunc) ([]*Package, error) {
	modules := modules{ctx: ctx, read: read, byRoot: map[string]*module{}}
	info, err := os.Stat(arg)
	switch {
	case err == nil && !info.IsDir():
		return []*Package{modules.file(arg)}, nil
	case err == nil:
		return []*Package{modules.folder(arg)}, nil
	}
	dirs, expandErr := modules.expand(arg)
	isPattern := strings.Contains(arg, "...")
	switch {
	case !isPattern && len(dirs) == 0:
		return nil, err
	case expandErr != nil:
		return []*Package{{Path: arg, Err: expandErr}}, nil
	}
	var all []*Package
	for _, dir := range dirs {
		p := modules.folder(dir)
		p.Matched = isPattern
		if !isPattern || p.Err != nil || p.Name != "" {
			all = append(all, p)
		}
	}
	if len(all) == 0 {
		return []*Package{{Path: arg, Err: &load.Error{File: arg, Cause: "this pattern matches no package"}}}, nil
	}
	return all, nil
}

// InMemory returns the package of the files that are in no folder. It can import the others.
func InMemory(files map[string][]byte) *Package {
	in := func(dir string) map[string][]byte {
		found := map[string][]byte{}
		for name, text := range files {
			if path.Dir(name) == dir {
				found[name] = text
			}
		}
		return found
	}
	p := &Package{Path: ".", ImportPath: looseModule}
	p.sort(in("."))
	p.Find = func(importPath string) (load.Folder, error) {
		if dir, ok := below(looseModule, importPath); ok {
			return load.Folder{Files: built(in(dir), gofile.IsSource)}, nil
		}
		return (&module{ctx: context.Background()}).find(importPath)
	}
	return p
}

// modules remembers the modules that one argument has led to.
type modules struct {
	ctx    context.Context
	read   ReadFunc
	byRoot map[string]*module
}

// file makes a package of one file. Whoever names a file wants it checked, whatever its name and its
// build constraints say.
func (ms *modules) file(name string) *Package {
	dir, base := filepath.Dir(name), filepath.Base(name)
	p := &Package{Path: name}
	m, err := ms.enclosing(dir)
	if err != nil {
		p.Err = err
		return p
	}
	text, err := ms.read(name)
	p.ImportPath, p.Name, p.Err, p.Find = path.Join(m.importPath(dir), "("+base+")"), packageName(text), err, m.finder(dir)
	if gofile.IsTest(base) && p.Name != "main" && err == nil {
		p.Err = &load.Error{File: name, Cause: "tests are checked by package: name the folder, and pick tests with --run"}
	}
	if !strings.HasSuffix(base, ".go") {
		base = "main.go"
	}
	p.Source = load.Folder{Files: map[string][]byte{base: text}, GoVersion: m.goVersion}
	return p
}

func (ms *modules) folder(dir string) *Package {
	p := &Package{Path: dir}
	m, err := ms.enclosing(dir)
	if err != nil {
		p.Err = err
		return p
	}
	files, err := readFolder(dir, m.relative(dir), ms.read, func(name string) bool { return gofile.IsSource(name) || gofile.IsTest(name) })
	p.ImportPath, p.Err, p.Find = m.importPath(dir), err, m.finder(dir)
	p.sort(files)
	p.Source.GoVersion = m.goVersion
	return p
}

// expand returns the folders of the packages that a pattern or an import path matches.
func (ms *modules) expand(pattern string) ([]string, error) {
	dir, onDisk := ".", strings.HasPrefix(pattern, ".") || filepath.IsAbs(pattern)
	if before, _, isPattern := strings.Cut(pattern, "..."); isPattern {
		start, _ := filepath.Split(before)
		if info, err := os.Stat(start); err == nil && info.IsDir() {
			dir, pattern, onDisk = start, "./"+filepath.ToSlash(pattern[len(start):]), true
		}
	}
	m, err := ms.enclosing(dir)
	switch {
	case err != nil:
		return nil, err
	case m.loose && onDisk && pattern == "./...":
		return walk(dir)
	case m.loose:
		return nil, nil
	}
	listed, err := goList[listing](ms.ctx, dir, "-e", "-find", "-json=Dir,Standard", "--", pattern)
	var dirs []string
	for _, l := range listed {
		if _, missing := os.Stat(l.Dir); missing == nil && !l.Standard {
			dirs = append(dirs, asWritten(l.Dir, dir))
		}
	}
	return dirs, err
}

// walk lists the folders that "./..." stands for.
func walk(root string) (dirs []string, err error) {
	err = filepath.WalkDir(root, func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if name := entry.Name(); dir != root && (name[0] == '.' || name[0] == '_' || slices.Contains([]string{"testdata", "vendor"}, name)) {
			return fs.SkipDir
		}
		dirs = append(dirs, asWritten(dir, root))
		return nil
	})
	return dirs, err
}

// asWritten spells a folder from the current one, unless the user's own path was absolute.
func asWritten(dir, users string) string {
	here, err1 := os.Getwd()
	dir, err2 := filepath.Abs(dir)
	relative, err3 := filepath.Rel(here, dir)
	switch {
	case errors.Join(err1, err2, err3) != nil, filepath.IsAbs(users):
		return dir
	case relative == "." || !filepath.IsLocal(relative):
		return relative
	}
	return "." + string(filepath.Separator) + relative
}
