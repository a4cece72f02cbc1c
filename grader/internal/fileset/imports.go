package fileset

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"turnstile/harness/gofile"
)

// CopyImports adds the kit's packages that the set's Go files import, directly or not. It never
// adds an exercise, which is the student's to supply.
func (s Set) CopyImports(kit fs.FS) error {
	queue := slices.Collect(maps.Keys(s))
	have := map[string]bool{}
	for _, name := range queue {
		have[path.Dir(name)] = true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, dir := range imported(queue[0], s[queue[0]]) {
			if have[dir] || strings.HasPrefix(dir, "exercises/") {
				continue
			}
			have[dir] = true
			sources, err := s.CopyPackage(kit, dir)
			if err != nil {
				return fmt.Errorf("%s imports a package that the kit lacks: %w", queue[0], err)
			}
			queue = append(queue, sources...)
		}
	}
	return nil
}

var embedDirective = regexp.MustCompile(`(?m)^\s*//go:embed (.+)`)

// CopyPackage adds a package without its tests, and what it embeds. It returns the Go files' names.
func (s Set) CopyPackage(kit fs.FS, dir string) (sources []string, err error) {
	entries, err := fs.ReadDir(kit, dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		name := path.Join(dir, entry.Name())
		if !gofile.IsSource(name) {
			continue
		}
		if err := s.Copy(kit, name); err != nil {
			return nil, err
		}
		sources = append(sources, name)
		for _, directive := range embedDirective.FindAllSubmatch(s[name], -1) {
			for pattern := range strings.FieldsSeq(string(directive[1])) {
				embedded, _ := fs.Glob(kit, path.Join(dir, pattern)) // the compiler reports a bad one
				if err := s.Copy(kit, embedded...); err != nil {
					return nil, err
				}
			}
		}
	}
	return sources, nil
}

// imported returns the folders of the kit that a file imports. The compiler reports what is wrong
// with a file that does not parse.
func imported(name string, source []byte) []string {
	if path.Ext(name) != ".go" {
		return nil
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
	if err != nil {
		return nil
	}
	var dirs []string
	for _, spec := range file.Imports {
		if dir, ok := strings.CutPrefix(strings.Trim(spec.Path.Value, "\"`"), "turnstile/"); ok {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}
