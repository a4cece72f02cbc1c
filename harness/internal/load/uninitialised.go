package load

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"turnstile/harness/internal/stdlib"
)

// What the checker lacks should stop only the code that needs it. But every package-level variable
// is initialised before main, so one `var pattern = regexp.MustCompile(...)` would stop every test of
// its package. Such a variable is left uninitialised instead, and counts as lacking itself.

// noteLacks finds the variables of p whose values the checker cannot have.
func (l *Loader) noteLacks(p *Package) error {
	if l.Edition == stdlib.Basic {
		return nil
	}
	for _, file := range p.Files {
		for _, name := range embedded(file) {
			l.lacks[p.Info.Defs[name]] = true
		}
	}
	if l.Edition != stdlib.Declared {
		return nil
	}
	// The order is that of dependence, so a variable comes after those that it is made from.
	p.Info.InitOrder = slices.DeleteFunc(p.Info.InitOrder, func(init *types.Initializer) bool {
		if init.Lhs[0].Name() == "_" || !l.onlyLacks(p.Info, init.Rhs) {
			return false
		}
		for _, v := range init.Lhs {
			l.lacks[v] = true
		}
		return true
	})
	return l.screenInvalid(p)
}

// embedded returns the names of the variables that the compiler would fill from files.
func embedded(file *ast.File) (names []*ast.Ident) {
	for _, decl := range file.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok != token.VAR {
			continue
		}
		for _, spec := range group.Specs {
			if spec := spec.(*ast.ValueSpec); embeds(group.Doc) || embeds(spec.Doc) {
				names = append(names, spec.Names...)
			}
		}
	}
	return names
}

func embeds(doc *ast.CommentGroup) bool {
	return doc != nil && slices.ContainsFunc(doc.List, func(comment *ast.Comment) bool {
		directive, ok := ast.ParseDirective(comment.Pos(), comment.Text)
		return ok && directive.Tool == "go" && directive.Name == "embed"
	})
}

// onlyLacks reports whether evaluating expr needs something that the checker lacks, and does nothing
// else that the rest of the program could notice.
func (l *Loader) onlyLacks(info *types.Info, expr ast.Expr) bool {
	lacks, acts := false, false // it needs something that is lacking; it may have an effect
	ast.Inspect(expr, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncLit:
			return false
		case *ast.UnaryExpr:
			acts = acts || node.Op == token.ARROW
		case *ast.Ident:
			v, isVar := info.Uses[node].(*types.Var)
			lacks = lacks || isVar && l.lacks[v]
		case *ast.CallExpr:
			callee, _ := typeutil.Callee(info, node).(*types.Func)
			switch {
			case info.Types[node.Fun].IsType(), info.Types[node.Fun].IsBuiltin():
			case callee != nil && l.lacks[callee.Origin()]:
				lacks = true
			case callee == nil || callee.Pkg() == nil || l.packages[callee.Pkg().Path()] == nil:
				acts = true
			default:
				acts = acts || l.packages[callee.Pkg().Path()].Role != Library
			}
		}
		return true
	})
	return lacks && !acts
}

// screenInvalid refuses a use of a library declaration that has no valid type, because it did not
// compile after [outline] had stripped it. The type checker passes over such a use in silence.
func (l *Loader) screenInvalid(p *Package) error {
	var first *ast.Ident
	for name, object := range p.Info.Uses {
		if l.lacks[object] && object.Type() == types.Typ[types.Invalid] && (first == nil || name.Pos() < first.Pos()) {
			first = name
		}
	}
	if first != nil {
		return l.errorAt(first.Pos(), p.Role, "the checker lacks %s.%s", p.Info.Uses[first].Pkg().Name(), first.Name)
	}
	return nil
}

// isTopLevel reports whether object is a function, a method or a package-level variable.
func isTopLevel(object types.Object) bool {
	_, isFunc := object.(*types.Func)
	return isFunc || object.Parent() == object.Pkg().Scope()
}
