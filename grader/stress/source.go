package stress

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"turnstile/grader/internal/fileset"
	"turnstile/harness/exercise"
)

const (
	hiddenDir = "grader/hidden"
	// mainDir lies among the hidden checks, so that it may import their internal packages.
	mainDir = hiddenDir + "/main"
)

const mainSource = `package main

import (
	"turnstile/harness/native"
	"turnstile/harness/scenario"
%s)

func main() {
	native.Main(map[string][]func() []scenario.Check{
%s})
}
`

// module is the source of a program in the making.
type module struct {
	files   fileset.Set
	imports strings.Builder // of the main file
}

// assemble returns a module whose main package holds the exercises' solutions and checks.
func assemble(kit fs.FS, exercises []Exercise) (fileset.Set, error) {
	m := &module{files: fileset.Set{}}
	var table strings.Builder
	for _, ex := range exercises {
		maps.Copy(m.files, ex.Files)
		// The visible checks are a test file, which a program can hold only under another name.
		visible, err := fs.ReadFile(kit, path.Join(exercise.Root, ex.Name, "checks_test.go"))
		if err != nil {
			return nil, err
		}
		lists := m.addChecks("visible_"+ex.Name, fileset.Set{path.Join("visible", ex.Name, "checks.go"): visible})

		hidden := fileset.Set{}
		if _, err := hidden.CopyPackage(kit, path.Join(hiddenDir, ex.Name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		if len(hidden) > 0 {
			lists += ", " + m.addChecks("hidden_"+ex.Name, hidden)
		}
		fmt.Fprintf(&table, "%q: {%s},\n", ex.Name, lists)
	}
	m.files[mainDir+"/main.go"] = fmt.Appendf(nil, mainSource, m.imports.String(), table.String())
	return m.files, errors.Join(m.files.Copy(kit, "go.mod", "go.sum"), m.files.CopyImports(kit))
}

// addChecks adds a package of checks, and returns what the main file calls its Checks function.
//
// Every package that imports a solution is compiled anew for each submission, and for one this small
// the cost lies in starting the compiler. So a package that is only that function joins the main package.
func (m *module) addChecks(name string, pkg fileset.Set) string {
	first := slices.Min(slices.Collect(maps.Keys(pkg)))
	if source, ok := asMain(pkg[first], name); ok && len(pkg) == 1 {
		m.files[path.Join(mainDir, name+"_checks.go")] = source
		return name
	}
	maps.Copy(m.files, pkg)
	fmt.Fprintf(&m.imports, "%s %q\n", name, "turnstile/"+path.Dir(first))
	return name + ".Checks"
}

// asMain moves a file to package main, if all it declares is one function, which gets a new name.
func asMain(source []byte, name string) ([]byte, bool) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", source, parser.SkipObjectResolution)
	if err != nil {
		return nil, false
	}
	own := slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
		group, ok := decl.(*ast.GenDecl)
		return ok && group.Tok == token.IMPORT
	})
	if len(own) != 1 {
		return nil, false
	}
	function, ok := own[0].(*ast.FuncDecl)
	if !ok {
		return nil, false
	}
	at := fset.File(file.Pos()).Offset
	between, rest := source[at(file.Name.End()):at(function.Name.Pos())], source[at(function.Name.End()):]
	return slices.Concat([]byte("package main"), between, []byte(name), rest), true
}
