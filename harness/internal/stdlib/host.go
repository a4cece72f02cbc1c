package stdlib

import (
	"fmt"
	"go/token"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"
)

// functions holds host functions by name. Their parameters and results are booleans, numbers,
// strings and slices of those. None writes to an argument, returns part of a slice that it was
// given, or makes a result much larger than its arguments.
type functions map[string]any

// Host returns the function that the interpreter calls on the host in place of the named one.
func Host(pkgPath, name string) (reflect.Value, bool) {
	f, ok := hosted[pkgPath][name]
	return reflect.ValueOf(f), ok
}

// hostedFile returns a file that declares the package's exported host functions, if it has any. A model
// declares its unexported ones itself.
func (p Package) hostedFile() []File {
	table := hosted[p.Path]
	if len(table) == 0 {
		return nil
	}
	text := fmt.Appendf(nil, "package %s\n", path.Base(p.Path))
	for _, name := range slices.Sorted(maps.Keys(table)) {
		if token.IsExported(name) {
			signature := strings.TrimPrefix(reflect.TypeOf(table[name]).String(), "func")
			text = fmt.Appendf(text, "func %s%s { panic(\"runs on the host\") }\n", name, signature)
		}
	}
	return []File{{Name: path.Join(p.Path, "hosted.go"), Text: text}}
}
