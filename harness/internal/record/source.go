package record

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strconv"
	"strings"

	"turnstile/harness/internal/load"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// source is what the recorder needs to know of the student's text.
type source struct {
	*load.Program
	isExercise bool                    // a scenario drives it, which is not so for a program or a test
	students   map[*types.Package]bool // the student's packages
	files      []*token.File
	trees      []*ast.File     // by file
	infos      []*types.Info   // likewise
	terms      map[int][]*term // by file, in order
	// bare holds the conditions that are just a local boolean, by the line of their body's first statement.
	bare          map[trace.Place]*term
	nodesSearched int                           // the nodes that have been searched for operations
	functions     map[*types.Func]*ast.FuncDecl // those with a body
	declared      map[token.Pos]string          // the names of the variables, by where they are declared
	// expressions holds the comparisons, indexings, selections and calls by the positions of their instructions.
	expressions map[token.Pos]ast.Expr
	places      map[token.Pos]trace.Place // what place has returned so far
	// targets names what each call or composite literal is assigned to, by its opening bracket.
	targets map[token.Pos]string
	selects map[token.Pos]*ast.SelectStmt // by their keywords
	testsAt map[trace.Place]bool          // the lines with the condition of an if, or of a for that does not just count
}

func newSource(program *load.Program) *source {
	s := &source{
		Program: program, students: map[*types.Package]bool{}, places: map[token.Pos]trace.Place{},
		targets: map[token.Pos]string{}, selects: map[token.Pos]*ast.SelectStmt{}, testsAt: map[trace.Place]bool{},
		terms: map[int][]*term{}, bare: map[trace.Place]*term{},
		functions: map[*types.Func]*ast.FuncDecl{}, declared: map[token.Pos]string{},
		expressions: map[token.Pos]ast.Expr{},
	}
	for _, pkg := range program.Packages {
		s.isExercise = s.isExercise || pkg.Role == load.Scenario
		if pkg.Role != load.Student {
			continue
		}
		s.students[pkg.Types] = true
		for _, file := range pkg.Files {
			s.files = append(s.files, program.Fset.File(file.FileStart))
			s.trees = append(s.trees, file)
			s.infos = append(s.infos, pkg.Info)
		}
	}
	for _, tree := range s.trees {
		ast.Inspect(tree, s.index)
	}
	for i, tree := range s.trees {
		s.indexConditions(tree)
		slices.SortFunc(s.terms[i], func(a, b *term) int { return int(a.Pos() - b.Pos()) })
	}
	return s
}

// index enters a node in the maps that it belongs in. It is for ast.Inspect.
func (s *source) index(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.Ident:
		if _, declares := s.info(node.Pos()).Defs[node]; declares {
			s.declared[node.Pos()] = node.Name
		}
	case *ast.FuncDecl:
		if fn, ok := s.objectOf(node.Name).(*types.Func); ok && node.Body != nil {
			s.functions[fn] = node
		}
	case *ast.BinaryExpr:
		s.expressions[node.OpPos] = node
	case *ast.IndexExpr:
		s.expressions[node.Lbrack] = node
	case *ast.SelectorExpr:
		s.expressions[node.Sel.Pos()] = node
	case *ast.CallExpr:
		s.expressions[node.Lparen] = node
	case *ast.SelectStmt:
		s.selects[node.Select] = node
	case *ast.IfStmt:
		s.testsAt[s.place(node.Cond.Pos())] = true
	case *ast.ForStmt:
		if node.Cond != nil && node.Post == nil { // the others mostly count
			s.testsAt[s.place(node.Cond.Pos())] = true
		}
	case *ast.AssignStmt:
		for i, value := range node.Rhs {
			s.assign(node.Lhs[i], value)
		}
	case *ast.ValueSpec:
		for i, value := range node.Values {
			s.assign(node.Names[i], value)
		}
	}
	return true
}

// assign notes the name that a call or a composite literal is assigned to, which may become the name of its
// object.
func (s *source) assign(target, value ast.Expr) {
	if field, ok := target.(*ast.SelectorExpr); ok {
		target = field.Sel
	}
	name, ok := target.(*ast.Ident)
	if !ok || name.Name == "_" {
		return
	}
	if address, ok := value.(*ast.UnaryExpr); ok && address.Op == token.AND {
		value = address.X
	}
	switch value := value.(type) {
	case *ast.CallExpr:
		s.targets[value.Lparen] = name.Name
	case *ast.CompositeLit:
		s.targets[value.Lbrace] = name.Name
	}
}

// place returns the line of pos, or no place if that is not the student's.
func (s *source) place(pos token.Pos) trace.Place {
	place, known := s.places[pos]
	if !known {
		if i := slices.Index(s.files, s.Fset.File(pos)); i >= 0 {
			place = trace.Place{File: i, Line: s.files[i].PositionFor(pos, false).Line}
		}
		s.places[pos] = place
	}
	return place
}

// where spells a position as "barrier.go:24".
func (s *source) where(pos token.Pos) string {
	at := s.Fset.PositionFor(pos, false)
	return plain.Line(path.Base(at.Filename), trace.MaxName) + ":" + strconv.Itoa(at.Line)
}

// noCase stands for the default of a select.
const noCase = -1

// clause returns the position of a case of the select at pos. For a lone send or receive, that is pos.
func (s *source) clause(pos token.Pos, index int) token.Pos {
	statement := s.selects[pos]
	if statement == nil {
		return pos
	}
	cases := 0
	for _, clause := range statement.Body.List {
		isDefault := clause.(*ast.CommClause).Comm == nil
		if isDefault && index == noCase || !isDefault && index == cases {
			return clause.Pos()
		}
		if !isDefault {
			cases++
		}
	}
	return pos
}

// lineText returns the source of a line, less what is beyond the length that a trace shows.
func (s *source) lineText(at trace.Place) string {
	file := s.files[at.File]
	if at.Line == 0 {
		return ""
	}
	rest := s.Sources[file.Name()][file.Offset(file.LineStart(at.Line)):]
	line, _, _ := strings.Cut(string(rest[:min(len(rest), trace.MaxLine)]), "\n")
	return line
}

// Of a file that is not short, a trace holds the lines near those that it refers to.
const shortFile, nearby = 300, 8

// excerpt returns a file with the text around the given lines.
func (s *source) excerpt(file int, wanted []int) trace.File {
	name := s.files[file].Name()
	lines := strings.Split(strings.TrimRight(string(s.Sources[name]), "\r\n"), "\n")
	reach := nearby
	if len(lines) <= shortFile {
		wanted, reach = []int{1}, shortFile
	}
	excerpt := trace.File{Name: plain.Line(name, trace.MaxLine), Lines: map[int]string{}}
	for _, middle := range wanted {
		for n := max(middle-reach, 1); n <= min(middle+reach, len(lines)); n++ {
			if _, done := excerpt.Lines[n]; !done {
				text := strings.ReplaceAll(strings.TrimSuffix(lines[n-1], "\r"), "\t", "    ")
				excerpt.Lines[n] = plain.Line(text, trace.MaxLine)
			}
		}
	}
	return excerpt
}
