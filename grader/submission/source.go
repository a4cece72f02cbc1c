package submission

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"

	"turnstile/grader/decode"
)

// source is one Go file. If it does not parse, it is passed on for the loader to say why.
type source struct {
	origin  string // its path in the submission
	name    string // its name in the package
	text    []byte
	guessed bool   // its encoding had to be guessed
	clause  string // the package that it declares
	specs   []importSpec
	imports []string // the student's packages among them, by path below exercises/
}

type importSpec struct {
	path       string
	start, end int // of the literal in text
}

func newSource(origin string, data []byte) *source {
	s := &source{origin: origin}
	s.text, s.guessed = decode.Text(data)
	file, _ := parser.ParseFile(token.NewFileSet(), "", s.text, parser.ImportsOnly|parser.SkipObjectResolution)
	s.clause = file.Name.Name
	for _, spec := range file.Imports {
		start := int(spec.Path.Pos() - file.FileStart)
		if imported, err := strconv.Unquote(spec.Path.Value); err == nil {
			s.specs = append(s.specs, importSpec{imported, start, start + len(spec.Path.Value)})
		}
	}
	return s
}

func (s *source) stem() string { return originalStem(path.Base(s.origin)) }

// redirect rewrites import paths. Every line keeps its number.
func (s *source) redirect(to func(importPath string) string) {
	for _, spec := range slices.Backward(s.specs) {
		if target := to(spec.path); target != spec.path {
			s.text = slices.Concat(s.text[:spec.start], []byte(strconv.Quote(target)), s.text[spec.end:])
		}
	}
}

// functions returns the file's functions and methods.
func (s *source) functions() (functions []*ast.FuncDecl) {
	file, _ := parser.ParseFile(token.NewFileSet(), "", s.text, parser.SkipObjectResolution)
	for _, decl := range file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok {
			functions = append(functions, function)
		}
	}
	return functions
}

// isStub reports whether the file has functions, and none has been filled in.
func (s *source) isStub() bool {
	functions := s.functions()
	return len(functions) > 0 && !slices.ContainsFunc(functions, func(f *ast.FuncDecl) bool { return !isTodo(f.Body) })
}

func isTodo(body *ast.BlockStmt) (todo bool) {
	if body == nil || len(body.List) != 1 {
		return false
	}
	ast.Inspect(body, func(node ast.Node) bool {
		literal, ok := node.(*ast.BasicLit)
		todo = todo || ok && strings.HasPrefix(literal.Value, `"TODO`)
		return !todo
	})
	return todo
}

// isVersionOf reports whether two files declare the same function, and so cannot both be meant.
func (s *source) isVersionOf(other *source) bool {
	declared := map[string]bool{}
	for _, f := range s.functions() {
		declared[f.Name.Name] = declared[f.Name.Name] || f.Recv == nil && f.Name.Name != "init" && f.Name.Name != "_"
	}
	return slices.ContainsFunc(other.functions(), func(f *ast.FuncDecl) bool { return f.Recv == nil && declared[f.Name.Name] })
}
