package assemble

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"

	"turnstile/harness/exercise"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/stdlib"
)

// instead says what to use in place of a refused package.
var instead = map[string]string{
	"C":                              "write it in Go",
	"bufio":                          "print with fmt",
	"crypto/rand":                    "use math/rand",
	"golang.org/x/exp/constraints":   "use cmp.Ordered",
	"golang.org/x/exp/maps":          "use maps",
	"golang.org/x/exp/slices":        "use slices",
	"golang.org/x/net/context":       "use context",
	"golang.org/x/sync/errgroup":     "use sync.WaitGroup",
	"golang.org/x/sync/semaphore":    "use prim.Semaphore from turnstile/harness/prim",
	"golang.org/x/sync/singleflight": "use sync.Once",
	"log/slog":                       "print with log or fmt",
	"reflect":                        "use generics, a type switch or slices.Equal",
	"runtime/debug":                  "print with fmt or log",
	"testing":                        "keep tests in files whose names end in _test.go",
	"unsafe":                         "for atomic pointers, use atomic.Pointer",
}

// admitToSubmission is the allow-list.
func admitToSubmission(importer *load.Package, importPath string) error {
	why := objection(importer, importPath)
	if why == "" {
		return nil
	}
	if advice, ok := instead[importPath]; ok {
		why += "; " + advice
	}
	return notAllowed(importPath, why)
}

func notAllowed(importPath, why string) load.Objection {
	return load.Objection(fmt.Sprintf("import %q is not allowed: %s", importPath, why))
}

const isInternal = "the package is internal"

// objection says why importer may not import a package, or returns "" if it may.
func objection(importer *load.Package, importPath string) string {
	const kitsOwn = "of the kit, only turnstile/harness/prim and packages under exercises/ can be imported"
	if p, _ := stdlib.Lookup(importPath); stdlib.Basic.Has(importPath) {
		switch {
		case p.Audience == stdlib.Models:
			return isInternal
		case p.Audience == stdlib.Scenarios && importer.Role != load.Scenario:
			return kitsOwn
		}
		return ""
	}
	first, _, _ := strings.Cut(importPath, "/")
	dir, inModule := folderOf(importPath)
	switch {
	case importPath == "C":
		return noCgo
	case isRelative(importPath):
		return "write the full path, such as turnstile/exercises/NAME"
	case strings.Contains(first, "."):
		return "the checker loads no outside modules for a solution"
	case !inModule && stdlib.InToolchain(importPath):
		return "the checker lacks this package for a solution"
	case !inModule:
		return "it is not in the standard library, and the paths of this module start with turnstile/"
	case importer.Role == load.Scenario:
		return ""
	case !strings.HasPrefix(dir, exercise.Root+"/"):
		return kitsOwn
	case !visible(importPath, importer.Path):
		return isInternal
	}
	return ""
}

const noCgo = "the checker cannot run cgo"

func isRelative(importPath string) bool {
	first, _, _ := strings.Cut(importPath, "/")
	return first == "." || first == ".." || path.Clean(importPath) != importPath
}

// visible applies the compiler's rule for folders named internal.
func visible(importPath, from string) bool {
	i := strings.LastIndex("/"+importPath+"/", "/internal/")
	return i < 0 || i > 0 && strings.HasPrefix(from+"/", importPath[:i])
}

// vetUseOfOS refuses any use of package os but printing. A solution also runs natively, where the
// real package has far more than the model.
func vetUseOfOS(_ *token.FileSet, p *load.Package) (at token.Pos, cause string) {
	for _, file := range p.Files {
		ast.PreorderStack(file, nil, func(node ast.Node, stack []ast.Node) bool {
			if !at.IsValid() && misusesOS(p.Info, node, stack) {
				at = node.Pos()
			}
			return !at.IsValid()
		})
	}
	if !at.IsValid() {
		return at, ""
	}
	return at, notAllowed("os", "of package os, a solution may use only os.Stdout and os.Stderr, to print; "+
		"print with fmt or log, and give up with panic").Error()
}

func misusesOS(info *types.Info, node ast.Node, stack []ast.Node) bool {
	switch node := node.(type) {
	case *ast.ImportSpec:
		return load.PathOf(node) == "os" && node.Name != nil && (node.Name.Name == "." || node.Name.Name == "_")
	case *ast.StarExpr:
		return isFile(info.TypeOf(node.X))
	case *ast.SelectorExpr:
		if isFile(info.TypeOf(node.X)) {
			return node.Sel.Name != "Write" && node.Sel.Name != "WriteString"
		}
		qualifier, _ := node.X.(*ast.Ident)
		if imported, ok := info.Uses[qualifier].(*types.PkgName); ok && imported.Imported().Path() == "os" {
			return node.Sel.Name != "Stdout" && node.Sel.Name != "Stderr" || mayChange(node, stack)
		}
	}
	return false
}

func isFile(t types.Type) bool { return t != nil && types.Unalias(t).String() == "*os.File" }

// mayChange reports whether variable is assigned to, or has its address taken.
func mayChange(variable ast.Expr, stack []ast.Node) bool {
	switch parent := stack[len(stack)-1].(type) {
	case *ast.ParenExpr:
		return mayChange(parent, stack[:len(stack)-1])
	case *ast.AssignStmt:
		return slices.Contains(parent.Lhs, variable)
	case *ast.RangeStmt:
		return parent.X != variable
	case *ast.UnaryExpr:
		return parent.Op == token.AND
	}
	return false
}
