package gomod

import (
	"bytes"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"turnstile/harness/gofile"
	"turnstile/harness/internal/stdlib"
)

// readFolder returns the wanted files of dir, with prefix as the folder in their names.
func readFolder(dir, prefix string, read ReadFunc, wanted func(name string) bool) (map[string][]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	files := map[string][]byte{}
	for _, entry := range entries {
		if entry.IsDir() || !wanted(entry.Name()) {
			continue
		}
		if files[path.Join(prefix, entry.Name())], err = read(filepath.Join(dir, entry.Name())); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// built returns the wanted files that their names and build constraints let into a build.
func built(files map[string][]byte, wanted func(name string) bool) map[string][]byte {
	files = maps.Clone(files)
	platform := stdlib.Platform()
	maps.DeleteFunc(files, func(name string, text []byte) bool {
		platform.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text)), nil }
		match, err := platform.MatchFile(".", path.Base(name))
		return !wanted(name) || !match && err == nil // a file that does not parse stays, for the loader to say why
	})
	return files
}

// build gives p those files of its folder that go build or go test would compile.
func (p *Package) build(files map[string][]byte) {
	source := built(files, gofile.IsSource)
	if len(files) == 1 && gofile.IsSource(first(files)) {
		source = files // a program in one file is often marked //go:build ignore
	}
	p.divide(source, built(files, gofile.IsTest))
}

// divide names p, and parts its own tests from the external ones.
func (p *Package) divide(source, tests map[string][]byte) {
	p.Source.Files, p.Tests, p.ExternalTests = source, tests, map[string][]byte{}
	switch {
	case len(p.Source.Files) > 0:
		p.Name = packageName(p.Source.Files[first(p.Source.Files)])
	case len(p.Tests) > 0:
		p.Name = strings.TrimSuffix(packageName(p.Tests[first(p.Tests)]), "_test")
	}
	for name, text := range p.Tests {
		if packageName(text) == p.Name+"_test" {
			p.ExternalTests[name] = text
			delete(p.Tests, name)
		}
	}
}

// first returns the least of the names, of which there must be one.
func first(files map[string][]byte) string { return slices.Min(slices.Collect(maps.Keys(files))) }

// packageName returns the name in a file's package clause. A file without one counts as package main, so
// that it is loaded and the loader says what is amiss.
func packageName(text []byte) string {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.PackageClauseOnly)
	if err != nil {
		return "main"
	}
	return file.Name.Name
}

func declaresMain(text []byte) bool {
	file, _ := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	return slices.ContainsFunc(file.Decls, func(decl ast.Decl) bool {
		f, ok := decl.(*ast.FuncDecl)
		return ok && f.Recv == nil && f.Name.Name == "main"
	})
}

// usesCgo reports whether a build without cgo leaves the file out.
func usesCgo(name string, text []byte) bool {
	file, _ := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
	for _, spec := range file.Imports {
		if spec.Path.Value == `"C"` {
			return true
		}
	}
	return false
}
