// Package gomod finds the source of packages as the go command does.
//
// Within a module it asks the go command where each package is, which settles replacements, vendor
// folders and workspaces. That never builds, downloads or writes anything, and never switches the
// toolchain. Code that is in no module is called loose here. It counts as a module called turnstile,
// which requires golang.org/x/sync.
//
// Start with [Match].
package gomod

import (
	"cmp"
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
	Matched    bool  // a pattern found it, and nobody named it
	OnlyTests  bool  // all the files that were named are tests
	Err        error // why it cannot be loaded; the fields below may then be unset

	Name                 string            // in its package clause; empty if it has no file
	Source               load.Folder       // without the tests
	Tests, ExternalTests map[string][]byte // the test files of package Name, and of package Name_test
	// Find returns the source of what it imports.
	Find func(importPath string) (load.Folder, error)
}

// ReadFunc returns the text of a file of the user's own.
type ReadFunc func(path string) ([]byte, error)

// Match returns the packages that the arguments name. Each is a file, a folder, an import path, or a
// pattern with "..." in it. Match fails if one is none of these. Trouble with a package is that one's Err.
func Match(ctx context.Context, args []string, read ReadFunc) (all []*Package, err error) {
	ms := modules{ctx: ctx, read: read, byRoot: map[string]*module{}}
	for len(args) > 0 {
		files := 0 // how many of the next arguments are files in one folder
		for files < len(args) && isFile(args[files]) && filepath.Dir(args[files]) == filepath.Dir(args[0]) {
			files++
		}
		var found []*Package
		if files > 0 {
			found = ms.files(args[:files])
		} else if found, err = ms.match(args[0]); err != nil {
			return nil, err
		}
		for _, p := range found {
			if !slices.ContainsFunc(all, func(q *Package) bool { return filepath.Clean(q.Path) == filepath.Clean(p.Path) }) {
				all = append(all, p)
			}
		}
		args = args[max(files, 1):]
	}
	return all, nil
}

// match returns the packages of an argument that is no file.
func (ms *modules) match(arg string) ([]*Package, error) {
	_, statErr := os.Stat(arg)
	if statErr == nil {
		return []*Package{ms.folder(arg)}, nil
	}
	dirs, expandErr := ms.expand(arg)
	isPattern := strings.Contains(arg, "...")
	switch {
	case !isPattern && len(dirs) == 0: // it is most likely a mistyped path
		return nil, statErr
	case expandErr != nil:
		return []*Package{{Path: arg, Err: expandErr}}, nil
	}
	var all []*Package
	for _, dir := range dirs {
		p := ms.folder(dir)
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
	p.build(in("."))
	p.Find = func(importPath string) (load.Folder, error) {
		if dir, ok := below(looseModule, importPath); ok {
			return load.Folder{Files: built(in(dir), gofile.IsSource)}, nil
		}
		return findWithoutModule(context.Background(), importPath)
	}
	return p
}

// modules remembers the modules that the arguments of one [Match] have led to.
type modules struct {
	ctx    context.Context
	read   ReadFunc
	byRoot map[string]*module
}

// files makes one package of files in one folder, as go run does, unless several are programs of their own.
func (ms *modules) files(names []string) []*Package {
	whole, programs := ms.named(names), 0
	for _, text := range whole.Source.Files {
		if declaresMain(text) {
			programs++
		}
	}
	if programs < 2 {
		return []*Package{whole}
	}
	var each []*Package
	for i := range names {
		each = append(each, ms.named(names[i:i+1]))
	}
	return each
}

// named makes a package of files in one folder. Whoever names a file wants it checked, whatever its
// build constraints say. Tests that are named alone get the rest of their package with them.
func (ms *modules) named(names []string) *Package {
	dir := filepath.Dir(names[0])
	p := &Package{Path: names[0]}
	if len(names) > 1 {
		p.Path = dir
	}
	m, err := ms.enclosing(dir)
	if err != nil {
		p.Err = err
		return p
	}
	source, tests := map[string][]byte{}, map[string][]byte{}
	for _, name := range names {
		text, err := ms.read(name)
		p.Err = cmp.Or(p.Err, err)
		switch base := filepath.Base(name); {
		case gofile.IsTest(base) && !declaresMain(text):
			tests[base] = text
		case strings.HasSuffix(base, ".go"):
			source[base] = text
		default:
			source["main.go"] = text
		}
	}
	p.ImportPath, p.Find, p.OnlyTests = m.importPath(dir), m.finder(dir), len(source) == 0
	if p.OnlyTests {
		source, err = readFolder(dir, ".", ms.read, gofile.IsSource)
		source = built(source, gofile.IsSource)
		p.Err = cmp.Or(p.Err, err)
	}
	p.divide(source, tests)
	p.Source.GoVersion = m.goVersion
	if p.Name == "main" && len(tests) == 0 { // it needs a path of its own, since it may import its folder's package
		p.ImportPath = path.Join(p.ImportPath, strings.TrimSuffix(first(source), ".go")+".main")
	}
	return p
}

// folder makes a package of the files in dir.
func (ms *modules) folder(dir string) *Package {
	p := &Package{Path: dir}
	m, err := ms.enclosing(dir)
	if err != nil {
		p.Err = err
		return p
	}
	files, err := readFolder(dir, m.relative(dir), ms.read, func(name string) bool { return gofile.IsSource(name) || gofile.IsTest(name) })
	p.ImportPath, p.Err, p.Find = m.importPath(dir), err, m.finder(dir)
	p.build(files)
	p.Source.GoVersion = m.goVersion
	return p
}

// expand returns the folders of the packages that a pattern or an import path matches.
func (ms *modules) expand(pattern string) ([]string, error) {
	// The go command is asked in the folder where the pattern starts, which may be in another module.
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
		if _, err := os.Stat(l.Dir); err == nil && !l.Standard {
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

// asWritten spells dir relative to the current folder, unless the path that the user typed was absolute.
func asWritten(dir, typed string) string {
	here, err1 := os.Getwd()
	dir, err2 := filepath.Abs(dir)
	relative, err3 := filepath.Rel(here, dir)
	switch {
	case errors.Join(err1, err2, err3) != nil, filepath.IsAbs(typed):
		return dir
	case relative == "." || !filepath.IsLocal(relative):
		return relative
	}
	return "." + string(filepath.Separator) + relative
}
