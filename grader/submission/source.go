package submission

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"turnstile/grader/decode"
)

// source is one Go file. If it does not parse, it is passed on for the loader to say why.
type source struct {
	origin  string // its path in the submission
	name    string // its name in the package
	text    []byte
	guessed bool           // its encoding had to be guessed
	clause  string         // the package that it declares
	ignored bool           // it is marked "//go:build ignore"
	outline func() outline // worked out when first asked for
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
	s.outline = sync.OnceValue(s.parseOutline)
	file, _ := parser.ParseFile(token.NewFileSet(), "", s.text, parser.ImportsOnly|parser.ParseComments|parser.SkipObjectResolution)
	s.clause, s.ignored = file.Name.Name, isIgnored(file)
	for _, spec := range file.Imports {
		start := int(spec.Path.Pos() - file.FileStart)
		if imported, err := strconv.Unquote(spec.Path.Value); err == nil {
			s.specs = append(s.specs, importSpec{imported, start, start + len(spec.Path.Value)})
		}
	}
	return s
}

// isIgnored recognises the usual mark of a scratch program. Other build constraints are left for
// the loader to refuse.
func isIgnored(file *ast.File) bool {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if comment.Pos() < file.Package && strings.TrimSpace(comment.Text) == "//go:build ignore" {
				return true
			}
		}
	}
	return false
}

func (s *source) isBlank() bool { return len(bytes.TrimSpace(s.text)) == 0 }

func (s *source) stem() string { return originalStem(path.Base(s.origin)) }

// redirect rewrites import paths. Every line keeps its number.
func (s *source) redirect(to func(importPath string) string) {
	for _, spec := range slices.Backward(s.specs) {
		if target := to(spec.path); target != spec.path {
			s.text = slices.Concat(s.text[:spec.start], []byte(strconv.Quote(target)), s.text[spec.end:])
		}
	}
}

// outline is what tells a stub from a solution, and one version of a solution from another.
type outline struct {
	filled, todo int             // functions and methods
	declared     map[string]bool // the functions that a package can have only once
}

// parseOutline parses the whole file, which few submissions call for.
func (s *source) parseOutline() (o outline) {
	o.declared = map[string]bool{}
	file, _ := parser.ParseFile(token.NewFileSet(), "", s.text, parser.SkipObjectResolution)
	for _, decl := range file.Decls {
		function, ok := decl.(*ast.FuncDecl)
		if !ok {
			continue
		}
		if isTodo(function.Body) {
			o.todo++
		} else {
			o.filled++
		}
		if name := function.Name.Name; function.Recv == nil && name != "init" && name != "_" {
			o.declared[name] = true
		}
	}
	return o
}

// isStub reports whether the file has functions, and none has been filled in.
func (s *source) isStub() bool { return s.outline().todo > 0 && s.outline().filled == 0 }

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
	for name := range s.outline().declared {
		if other.outline().declared[name] {
			return true
		}
	}
	return false
}
