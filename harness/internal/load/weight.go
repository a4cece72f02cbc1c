package load

import (
	"go/ast"
	"go/token"
)

// A few lines can declare a type or constant that doubles forty times, and go/types, which cannot be
// interrupted, would write it out. So untrusted source is weighed first: in parts of a type, or in
// runs of bytesPerPart bytes of a string. No program written in earnest comes near the limits.
const (
	deepest       = 1000
	heaviest      = 1 << 16 // one expression
	heaviestInAll = 1 << 24
	bytesPerPart  = 16
)

// scale weighs expressions by names alone. What shares a name gets the greatest of the weights.
type scale struct {
	global  map[string]*binding
	local   map[string]int // in the declaration being weighed
	total   int
	tooMuch token.Pos
}

// binding is a package-level name.
type binding struct {
	unweighed []ast.Node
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
		l.scale.declare(file)
	}
	for _, file := range p.Files {
		for _, decl := range file.Decls {
			l.scale.weighDeclaration(decl)
		}
	}
	if l.scale.tooMuch.IsValid() {
		return l.errorAt(l.scale.tooMuch, p.Role, "written out in full, this type or constant passes the checker's limit on size")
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
func (s *scale) declare(file *ast.File) {
	bind := func(name string, value ast.Node, growth int, inline bool) {
		if s.global[name] == nil {
			s.global[name] = new(binding)
		}
		b := s.global[name]
		b.unweighed, b.growth, b.inline = append(b.unweighed, value), max(b.growth, growth), b.inline || inline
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

func (s *scale) weighDeclaration(decl ast.Node) int {
	outer := s.local
	s.local = map[string]int{}
	weight := s.weigh(decl, within{})
	s.local = outer
	return weight
}

// within is what surrounds an expression.
type within struct {
	constant  bool // operands add up, as strings do
	reference bool // a defined type counts as its name alone
}

func (s *scale) weigh(node ast.Node, in within) int {
	if s.tooMuch.IsValid() {
		return 1
	}
	weight := s.weighByKind(node, in)
	s.total += 1 + weight
	if (weight > heaviest || s.total > heaviestInAll) && !s.tooMuch.IsValid() {
		s.tooMuch = node.Pos()
	}
	return min(weight, heaviest)
}

func (s *scale) weighByKind(node ast.Node, in within) int {
	switch node := node.(type) {
	case *ast.Ident:
		return s.weighName(node.Name, in)
	case *ast.BasicLit:
		if node.Kind == token.STRING {
			return 1 + len(node.Value)/bytesPerPart
		}
		return 0
	case *ast.Field:
		return max(1, len(node.Names)) * max(1, s.weigh(node.Type, in))
	case *ast.GenDecl:
		in = within{constant: node.Tok == token.CONST}
	case *ast.StarExpr, *ast.ChanType, *ast.FuncType, *ast.MapType:
		in.reference = true
	case *ast.ArrayType:
		in.reference = in.reference || node.Len == nil
	}
	sum, most := s.weighChildren(node, in)
	switch node := node.(type) {
	case *ast.FieldList, *ast.MapType, *ast.FuncType:
		return sum
	case *ast.BinaryExpr:
		if in.constant && node.Op == token.ADD {
			return sum
		}
	case *ast.IndexExpr:
		return most * s.growth(node.X)
	case *ast.IndexListExpr:
		return sum * s.growth(node.X)
	case *ast.CallExpr:
		return most * s.growth(node.Fun)
	case *ast.TypeSpec, *ast.ValueSpec:
		for _, name := range namesOf(node) {
			s.local[name] = max(s.local[name], most)
		}
	case *ast.AssignStmt:
		for _, target := range node.Lhs {
			if name, ok := target.(*ast.Ident); ok && node.Tok == token.DEFINE {
				s.local[name.Name] = max(s.local[name.Name], most)
			}
		}
	}
	return most
}

func (s *scale) weighChildren(node ast.Node, in within) (sum, most int) {
	ast.Inspect(node, func(child ast.Node) bool {
		if child != node && child != nil {
			weight := s.weigh(child, in)
			sum, most = sum+weight, max(most, weight)
		}
		return child == node
	})
	return sum, most
}

func (s *scale) weighName(name string, in within) int {
	b := s.global[name]
	if b == nil || in.reference && !b.inline {
		return s.local[name]
	}
	unweighed := b.unweighed
	b.unweighed = nil
	for _, decl := range unweighed {
		b.weight = max(b.weight, s.weighDeclaration(decl))
	}
	return max(b.weight, s.local[name])
}

func (s *scale) growth(generic ast.Expr) int {
	if qualified, ok := generic.(*ast.SelectorExpr); ok {
		generic = qualified.Sel
	}
	if name, ok := generic.(*ast.Ident); ok && s.global[name.Name] != nil {
		return max(1, s.global[name.Name].growth)
	}
	return 1
}
