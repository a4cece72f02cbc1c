package gomod

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"strings"

	"turnstile/harness/gofile"
	"turnstile/harness/internal/load"
)

// looseModule is the name of the module of code that has no go.mod.
const looseModule = "turnstile"

// module is a main module.
type module struct {
	ctx        context.Context
	read       ReadFunc
	path, root string
	goVersion  string
	loose      bool               // there is no go.mod
	listed     map[string]listing // what the go command has said so far, by import path
}

// listing is what the go command says of a package.
type listing struct {
	ImportPath, Dir string
	Standard        bool
	Module          *moduleListing
	Error           *struct{ Err string }
}

type moduleListing struct {
	Path, Dir, GoVersion string
	Main                 bool
}

// language returns the version of Go that a module's files are written in.
func (l *moduleListing) language() string {
	const withoutGoLine = "1.16"
	return "go" + cmp.Or(l.GoVersion, withoutGoLine)
}

// enclosing returns the module that a folder is in.
func (ms *modules) enclosing(dir string) (*module, error) {
	dir = absolute(dir)
	root := dir
	for !isFile(filepath.Join(root, "go.mod")) || root == absolute(os.TempDir()) { // the go command ignores one there
		if root == filepath.Dir(root) {
			return &module{ctx: ms.ctx, read: ms.read, path: looseModule, root: dir, loose: true}, nil
		}
		root = filepath.Dir(root)
	}
	if m := ms.byRoot[root]; m != nil {
		return m, nil
	}
	listed, err := goList[moduleListing](ms.ctx, root, "-m", "-json")
	if err != nil {
		return nil, err
	}
	for _, l := range listed { // a workspace has several
		if absolute(l.Dir) == root {
			m := &module{ctx: ms.ctx, read: ms.read, path: l.Path, root: root, goVersion: l.language(), listed: map[string]listing{}}
			ms.byRoot[root] = m
			return m, nil
		}
	}
	return nil, &load.Error{File: filepath.Join(root, "go.mod"), Cause: "the go.work above this module does not use it: add it there, or set GOWORK=off"}
}

func isFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir()
}

// absolute gives one spelling to all the ways to name a folder.
func absolute(dir string) string {
	if whole, err := filepath.Abs(dir); err == nil {
		dir = whole
	}
	if real, err := filepath.EvalSymlinks(dir); err == nil {
		dir = real
	}
	return dir
}

// relative returns the slash-separated path of a folder from the module's root.
func (m *module) relative(dir string) string {
	relative, _ := filepath.Rel(m.root, absolute(dir)) // both are absolute
	return filepath.ToSlash(relative)
}

func (m *module) importPath(dir string) string { return path.Join(m.path, m.relative(dir)) }

// below returns the folder of a package within a module.
func below(modulePath, importPath string) (dir string, ok bool) {
	dir, ok = strings.CutPrefix(importPath, modulePath+"/")
	return dir, ok && dir != "." && fs.ValidPath(dir)
}

// finder returns the Find of a package in dir. Whatever module that is in, it may import the folders
// below it as a program without a go.mod does.
func (m *module) finder(dir string) func(string) (load.Folder, error) {
	return func(importPath string) (load.Folder, error) {
		folder, err := m.find(importPath)
		sub, ok := below(looseModule, importPath)
		if err == nil || !ok {
			return folder, err
		}
		files, readErr := readFolder(filepath.Join(dir, sub), path.Join(m.relative(dir), sub), m.read, gofile.IsSource)
		if len(files) == 0 && readErr == nil && !m.loose {
			return folder, err
		}
		return load.Folder{Files: built(files, gofile.IsSource), GoVersion: m.goVersion}, readErr
	}
}

// find returns the source of a package of the module or of one of its dependencies.
func (m *module) find(importPath string) (load.Folder, error) {
	if m.loose {
		return findWithoutModule(m.ctx, importPath)
	}
	l, err := m.locate(importPath)
	if err != nil {
		return load.Folder{}, err
	}
	if l.Module.Path != m.path {
		return readDependency(l.Dir, importPath, l.Module.language())
	}
	files, err := readFolder(l.Dir, m.relative(l.Dir), m.read, gofile.IsSource)
	return load.Folder{Files: built(files, gofile.IsSource), GoVersion: m.goVersion}, err
}

// readDependency reads a package of another module, without its cgo files if it has others.
func readDependency(dir, importPath, goVersion string) (load.Folder, error) {
	files, err := readFolder(dir, importPath, os.ReadFile, gofile.IsSource)
	files = built(files, gofile.IsSource)
	pure := maps.Clone(files)
	maps.DeleteFunc(pure, usesCgo)
	if len(pure) > 0 { // or else the loader says that it needs cgo
		files = pure
	}
	return load.Folder{Files: files, GoVersion: goVersion, Dependency: true}, err
}

// locate asks about a package and all that it imports at once, which spares asking again.
func (m *module) locate(importPath string) (listing, error) {
	if strings.Contains(importPath, "...") || strings.HasSuffix(importPath, ".go") && !strings.Contains(importPath, "/") {
		return listing{}, load.Objection(fmt.Sprintf("%q is not an import path", importPath))
	}
	if _, known := m.listed[importPath]; !known {
		listed, err := goList[listing](m.ctx, m.root, "-e", "-deps", "-json=ImportPath,Dir,Module,Error", "--", importPath)
		if err != nil {
			return listing{}, err
		}
		for _, l := range listed {
			m.listed[l.ImportPath] = l
		}
	}
	l := m.listed[importPath]
	switch {
	case l.Dir != "" && l.Module != nil:
		return l, nil
	case l.Error == nil:
		return l, load.Objection(fmt.Sprintf("package %q is missing", importPath))
	case needsDownload(l.Error.Err) && !strings.Contains(l.Error.Err, "cannot find module providing"):
		return l, load.Objection(fmt.Sprintf("package %s is not downloaded: %s", importPath, downloadAdvice))
	}
	return l, load.Objection(fmt.Sprintf("package %q is missing: %s", importPath, oneLine(l.Error.Err)))
}
