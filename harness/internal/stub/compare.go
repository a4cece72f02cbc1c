package stub

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"turnstile/harness/internal/load"
)

// Difference is a place where a solution departs from the interface of its exercise.
type Difference struct {
	Pos   token.Pos // in the solution; token.NoPos if what is missing has no place
	Name  string    // of the function, type or method
	Cause string
}

// NamesInUse returns the names of the functions, methods and types that a program's scenarios
// declare or mention. Whatever else a solution exports is its own affair.
func NamesInUse(program *load.Program) map[string]bool {
	names := map[string]bool{}
	note := func(object types.Object) {
		switch object := object.(type) {
		case *types.Func, *types.TypeName:
			names[object.Name()] = true
		}
	}
	for _, pkg := range program.Packages {
		if pkg.Role != load.Scenario {
			continue
		}
		for _, object := range pkg.Info.Uses {
			note(object)
		}
		for _, object := range pkg.Info.Defs {
			note(object)
		}
	}
	return names
}

// Compare lists how solution differs from stub in the given names. A difference need not be a
// mistake, so it is only of use to explain why the scenarios cannot call the solution.
func Compare(stub, solution *types.Package, names map[string]bool) []Difference {
	var differences []Difference
	for _, name := range stub.Scope().Names() {
		have := solution.Scope().Lookup(name)
		switch want := stub.Scope().Lookup(name).(type) {
		case *types.Func:
			if want.Exported() && names[name] {
				differences = append(differences, compareFunction(want, have, token.NoPos)...)
			}
		case *types.TypeName:
			if want.Exported() {
				differences = append(differences, compareType(want, have, names)...)
			}
		}
	}
	return differences
}

func compareType(want *types.TypeName, have types.Object, names map[string]bool) (differences []Difference) {
	if _, ok := have.(*types.TypeName); !ok {
		return []Difference{{Name: want.Name(), Cause: "the type " + want.Name() + " is missing"}}
	}
	for selection := range types.NewMethodSet(types.NewPointer(want.Type())).Methods() {
		if method := selection.Obj().(*types.Func); method.Exported() && names[method.Name()] {
			found, _, _ := types.LookupFieldOrMethod(have.Type(), true, have.Pkg(), method.Name())
			differences = append(differences, compareFunction(method, found, have.Pos())...)
		}
	}
	return differences
}

// compareFunction reports a function or method that is missing or has changed. home is where to point if
// the solution has no declaration of its own to point to.
func compareFunction(want *types.Func, have types.Object, home token.Pos) []Difference {
	if have == nil {
		return []Difference{{home, want.Name(), fmt.Sprintf("%s is missing: the checks call %s", want.Name(), declaration(want))}}
	}
	function, ok := have.(*types.Func)
	if ok && shape(function) == shape(want) {
		return nil
	}
	if have.Pkg().Path() == want.Pkg().Path() {
		home = have.Pos()
	}
	return []Difference{{home, want.Name(), fmt.Sprintf("the signature of %s has changed: it must be %s", want.Name(), declaration(want))}}
}

// declaration writes function as its source does: func (*Barrier) Wait().
func declaration(function *types.Func) string {
	unqualified := types.RelativeTo(function.Pkg())
	receiver := ""
	if r := function.Signature().Recv(); r != nil {
		receiver = "(" + types.TypeString(r.Type(), unqualified) + ") "
	}
	return "func " + receiver + function.Name() + strings.TrimPrefix(types.TypeString(function.Type(), unqualified), "func")
}

var word = regexp.MustCompile(`[\pL_][\pL\pN_]*`)

// shape spells a signature without the names of its parameters and type parameters, so that those
// of two programs can be compared.
func shape(function *types.Func) string {
	signature := function.Signature()
	parameters := slices.Collect(cmp.Or(signature.TypeParams(), signature.RecvTypeParams()).TypeParams())
	text := anonymous(signature)
	for parameter := range signature.TypeParams().TypeParams() {
		text += " " + parameter.Constraint().String()
	}
	return word.ReplaceAllStringFunc(text, func(name string) string {
		if i := slices.IndexFunc(parameters, func(p *types.TypeParam) bool { return p.Obj().Name() == name }); i >= 0 {
			return "$" + strconv.Itoa(i)
		}
		return name
	})
}

// anonymous spells a type, and leaves out the names of a function type's parameters and results.
func anonymous(t types.Type) string {
	signature, ok := types.Unalias(t).(*types.Signature)
	if !ok {
		return types.Unalias(t).String()
	}
	list := func(tuple *types.Tuple) (each []string) {
		for variable := range tuple.Variables() {
			each = append(each, anonymous(variable.Type()))
		}
		return each
	}
	return fmt.Sprint("func", list(signature.Params()), signature.Variadic(), list(signature.Results()))
}
