package tree

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
)

// CopyImports adds the kit's packages that the tree's Go files import, directly or not. It never
// adds an exercise, which is the student's to supply.
func (t Tree) CopyImports(kit fs.FS) error {
	queue := slices.Collect(maps.Keys(t))
	have := map[string]bool{}
	for _, name := range queue {
		have[path.Dir(name)] = true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, dir := range imported(queue[0], t[queue[0]]) {
			if have[dir] || strings.HasPrefix(dir, "exercises/") {
				continue
			}
			have[dir] = true
			entries, err := fs.ReadDir(kit, dir)
			if err != nil {
				return fmt.Errorf("%s imports a package that the kit lacks: %w", queue[0], err)
			}
			for _, entry := range entries {
				if name := path.Join(dir, entry.Name()); !entry.IsDir() && !leftOut(entry.Name()) {
					if err := t.Copy(kit, name); err != nil {
						return err
					}
					queue = append(queue, name)
				}
			}
		}
	}
	return nil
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
