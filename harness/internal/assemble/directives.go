package assemble

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/token"
	"io"
	"path"
	"strings"

	"turnstile/harness/internal/load"
)

// screenSubmission refuses whatever could make the compiler see other code than the checker does.
func screenSubmission(fset *token.FileSet, p *load.Package) (token.Pos, string) {
	for _, file := range p.Files {
		if forOnePlatform(path.Base(fset.File(file.FileStart).Name())) {
			return file.FileStart, "the end of this file's name limits it to one platform, which is not allowed: rename it"
		}
		for _, group := range file.Comments {
			for _, comment := range group.List {
				if cause := directive(fset, comment); cause != "" {
					return comment.Pos(), cause
				}
			}
		}
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Body == nil {
				return f.Pos(), fmt.Sprintf("missing function body: %s must be written in Go, not in assembly", f.Name.Name)
			}
		}
	}
	return token.NoPos, ""
}

// forOnePlatform reports whether a file's name ends in an operating system or an architecture.
func forOnePlatform(base string) bool {
	nowhere := build.Context{
		GOOS:     "none",
		GOARCH:   "none",
		OpenFile: func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("package p")), nil },
	}
	match, _ := nowhere.MatchFile(".", base)
	return !match
}

// directive says why a comment is refused, or returns "".
func directive(fset *token.FileSet, comment *ast.Comment) string {
	text := comment.Text
	if constraint.IsGoBuild(text) || constraint.IsPlusBuild(text) {
		return "build constraints (//go:build, // +build) are not allowed: the checker and the compiler must see the same code"
	}
	// The compiler heeds /*line FILE:N*/ anywhere, and //line FILE:N only at the start of a line.
	if strings.HasPrefix(text[2:], "line ") && strings.Contains(text, ":") &&
		(text[1] == '*' || fset.PositionFor(comment.Pos(), false).Column == 1) {
		return "//line directives are not allowed: put a space before the word line"
	}
	if d, ok := ast.ParseDirective(comment.Pos(), text); ok && d.Tool == "go" {
		switch d.Name {
		case "fix", "generate", "noinline": // these change nothing that a program does
		default:
			return "the compiler directive //go:" + d.Name + " is not allowed"
		}
	}
	return ""
}
