// Package load turns Go source into types and SSA, against the checker's view of the standard
// library. It knows nothing of where source comes from, or of what a course allows in it: a [Config]
// says that.
//
// Start with [Loader.Package] in loader.go, and then [Loader.Program] in load.go. The other files are:
//
//   - library.go, which puts the standard library together from models and the toolchain's source. It
//     cuts out what cannot run (cut.go), and only declares the packages that it lacks (outline.go);
//   - lacks.go and uninitialised.go, for source that uses what the checker lacks;
//   - weight.go, which refuses source that would take the type checker too long.
package load

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// MachinePath is the import path of the intrinsics. Every Program holds that package.
const MachinePath = "turnstile/harness/internal/stdlib/model/machine"

// Role says whose code a package is, which decides how the interpreter treats it.
type Role uint8

const (
	// Student code is what is being checked.
	Student Role = iota
	// Scenario code is the kit's: it drives the student's.
	Scenario
	// Model code stands in for a package that synchronises. Its loads and stores are never races.
	Model
	// Library code is pure. Its variables are initialised once, never change, and are no part of a
	// state. Its initialisation may not depend on that of a package of another role.
	Library
)

// Package is one type-checked package.
type Package struct {
	Path  string // as imported: "sync", "example.com/labs/gate"
	Role  Role
	Files []*ast.File
	Types *types.Package
	Info  *types.Info
	SSA   *ssa.Package // created but not built: the interpreter builds the packages that it reaches

	lacks []types.Object // the variables and functions that are only declared
}

// Program is a main package with all that it imports.
type Program struct {
	Fset     *token.FileSet
	SSA      *ssa.Program
	Packages []*Package // in order of initialisation; the main package is last
	// Sources holds the Student and Scenario files, by the slash-separated names that Fset gives them.
	Sources map[string][]byte
	// Lacks holds the variables whose values the checker does not have, and the functions that have no
	// body. Code that uses such a variable or calls such a function is refused when it runs.
	Lacks map[types.Object]bool
}
