package load

import (
	"go/ast"
	"go/token"
)

// A few lines can declare a type or constant that doubles forty times:
//
//	type A struct{ x, y int }
//	type B struct{ x, y A } // and so on
//
// go/types, which cannot be interrupted, would write it out. So untrusted source is weighed first. The
// weight of an expression estimates its size when written out in full: the number of parts of a type,
// or the length of a string constant over bytesPerPart. No program written in earnest comes near the limits.
const (
	deepest       = 1000    // levels of nesting in the syntax
	heaviest      = 1 << 16 // the weight of one expression
	heaviestInAll = 1 << 24 // the weights of all of a program's expressions together
	bytesPerPart  = 16
)

// weigher weighs expressions. It runs before the type checker, and so knows names but not scopes:
// declarations that share a name all get the greatest of their weights.
type weigher struct {
	global  map[string]*binding
	local   map[string]int // the weights of the names in the declaration being weighed
	total   int
	tooMuch token.Pos // where a limit was first passed
}

// binding is a package-level name.
type binding struct {
	unweighed []ast.Node // its declarations, until the name is first used
	weight    int
	growth    int  // how often a generic type or a function's results repeat a type parameter
	inline    bool // it may be an alias or a constant, which is written out even behind a pointer
}

// screenSize refuses source that is nested too deeply or weighs too much.
func (l *Loader) screenSize(p *Package) error {
	for _, file := range p.Files {
		if pos := tooDeep(file); pos.IsValid() {
			return l.errorAt(pos, p.Role, "this is nested more than %d levels deep, which is the checker's limit", deepest)
		}
		l.weigher.declare(file)
	}
	for _, file := range p.Files {
		for _, decl := range file.Decls {
			l.weigher.weighDeclaration(decl)
		}
	}
	if l.weigher.tooMuch.IsValid() {
		return l.errorAt(l.weigher.tooMuch, p.Role, "written out in full, this type or constant passes the checker's limit on size")
	}
	return nil
}

func tooDeep(file *ast.File) (pos token.Pos) {
	ast.PreorderStack(file, nil, func(node ast.Node, stack []ast.Node) bool {
		if len(stack) > deepest && !pos.IsValid() {
			pos = node.Pos()
		}
		return !pos.IsValid()
	})
	return pos
}

// declare notes the file's package-level names, which may be used before they are declared.
func (w *weigher) declare(file *ast.File) {
	bind := func(name string, value ast.Node, growth int, inline bool) {
		if w.global[name] == nil {
			w.global[name] = new(binding)
		}
		b := w.global[name]
		b.unweighed = append(b.unweighed, value)
		b.growth = max(b.growth, growth)
		b.inline = b.inline || inline
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if results := decl.Type.Results; results != nil && decl.Type.TypeParams != nil {
				bind(decl.Name.Name, results, repeats(decl.Type.TypeParams, results), false)
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if t, ok := spec.(*ast.TypeSpec); ok {
					bind(t.Name.Name, t.Type, repeats(t.TypeParams, t.Type), t.Assign.IsValid())
					continue
				}
				for _, name := range namesOf(spec) {
					bind(name, &ast.GenDecl{Tok: decl.Tok, Specs: []ast.Spec{spec}}, 0, true)
				}
			}
		}
	}
}

// repeats returns the greatest number of times that one of the type parameters occurs in a type.
func repeats(params *ast.FieldList, in ast.Node) (most int) {
	if params == nil {
		return 0
	}
	counts := map[string]int{}
	ast.PreorderStack(in, nil, func(node ast.Node, stack []ast.Node) bool {
		if name, ok := node.(*ast.Ident); ok {
			times := 1
			for _, outer := range stack {
				if field, ok := outer.(*ast.Field); ok {
					times = min(times*max(1, len(field.Names)), heaviest)
				}
			}
			counts[name.Name] += times
		}
		return true
	})
	for _, field := range params.List {
		for _, param := range field.Names {
			most = max(most, counts[param.Name])
		}
	}
	return most
}

func (w *weigher) weighDeclaration(decl ast.Node) int {
	outer := w.local
	w.local = map[string]int{}
	weight := w.weigh(decl, within{})
	w.local = outer
	return weight
}

// within is what surrounds an expression.
type within struct {
	constant  bool // operands add up, as strings do
	reference bool // a defined type counts as its name alone
}

// weigh returns the weight of a node, and notes if that passes a limit.
func (w *weigher) weigh(node ast.Node, in within) int {
	if w.tooMuch.IsValid() {
		return 1
	}
	weight := w.weighByKind(node, in)
	w.total += 1 + weight
	if (weight > heaviest || w.total > heaviestInAll) && !w.tooMuch.IsValid() {
		w.tooMuch = node.Pos()
	}
	return min(weight, heaviest)
}

// weighByKind does the work of weigh. Most nodes weigh as much as their heaviest child. Those that are
// made of all their children weigh the sum, and an instantiation multiplies its arguments.
func (w *weigher) weighByKind(node ast.Node, in within) int {
	switch node := node.(type) {
	case *ast.Ident:
		return w.weighName(node.Name, in)
	case *ast.BasicLit:
		if node.Kind == token.STRING {
			return 1 + len(node.Value)/bytesPerPart
		}
		return 0
	case *ast.Field:
		return max(1, len(node.Names)) * max(1, w.weigh(node.Type, in))
	case *ast.GenDecl:
		in = within{constant: node.Tok == token.CONST}
	case *ast.StarExpr, *ast.ChanType, *ast.FuncType, *ast.MapType:
		in.reference = true
	case *ast.ArrayType:
		in.reference = in.reference || node.Len == nil
	}
	sum, most := w.weighChildren(node, in)
	switch node := node.(type) {
	case *ast.FieldList, *ast.MapType, *ast.FuncType:
		return sum
	case *ast.BinaryExpr:
		if in.constant && node.Op == token.ADD {
			return sum
		}
	case *ast.IndexExpr:
		return most * w.growth(node.X)
	case *ast.IndexListExpr:
		return sum * w.growth(node.X)
	case *ast.CallExpr:
		return most * w.growth(node.Fun)
	case *ast.TypeSpec, *ast.ValueSpec:
		for _, name := range namesOf(node) {
			w.local[name] = max(w.local[name], most)
		}
	case *ast.AssignStmt:
		for _, target := range node.Lhs {
			if name, ok := target.(*ast.Ident); ok && node.Tok == token.DEFINE {
				w.local[name.Name] = max(w.local[name.Name], most)
			}
		}
	}
	return most
}

func (w *weigher) weighChildren(node ast.Node, in within) (sum, most int) {
	ast.Inspect(node, func(child ast.Node) bool {
		if child != node && child != nil {
			weight := w.weigh(child, in)
			sum, most = sum+weight, max(most, weight)
		}
		return child == node
	})
	return sum, most
}

func (w *weigher) weighName(name string, in within) int {
	b := w.global[name]
	if b == nil || in.reference && !b.inline {
		return w.local[name]
	}
	unweighed := b.unweighed
	b.unweighed = nil // first, since a declaration may refer to itself
	for _, decl := range unweighed {
		b.weight = max(b.weight, w.weighDeclaration(decl))
	}
	return max(b.weight, w.local[name])
}

// growth returns by how much a generic type or function may multiply the weight of its arguments.
func (w *weigher) growth(generic ast.Expr) int {
	if qualified, ok := generic.(*ast.SelectorExpr); ok {
		generic = qualified.Sel
	}
	if name, ok := generic.(*ast.Ident); ok && w.global[name.Name] != nil {
		return max(1, w.global[name.Name].growth)
	}
	return 1
}
