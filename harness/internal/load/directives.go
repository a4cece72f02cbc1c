package load

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"io"
	"path"
	"strings"
)

// screen refuses whatever could make the compiler see other code than the checker does.
func (l *loader) screen(p *Package) error {
	// A program in one file is never compiled, and is often marked //go:build ignore.
	anyPlatform := l.Program && len(p.Files) == 1
	for _, file := range p.Files {
		name := l.fset.File(file.FileStart).Name()
		if !anyPlatform && forOnePlatform(path.Base(name)) {
			return &Error{File: name, Cause: "the end of this file's name limits it to one platform, which is not allowed: rename it"}
		}
		for _, group := range file.Comments {
			for _, comment := range group.List {
				if cause := l.directive(comment, anyPlatform); cause != "" {
					return l.errorAt(comment.Pos(), p.Role, "%s", cause)
				}
			}
		}
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Body == nil {
				return l.errorAt(f.Pos(), p.Role, "missing function body: %s must be written in Go, not in assembly", f.Name.Name)
			}
		}
	}
	return nil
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
func (l *loader) directive(comment *ast.Comment, anyPlatform bool) string {
	text := comment.Text
	if constraint.IsGoBuild(text) || constraint.IsPlusBuild(text) {
		if anyPlatform {
			return ""
		}
		return "build constraints (//go:build, // +build) are not allowed: the checker and the compiler must see the same code"
	}
	if strings.HasPrefix(text[2:], "line ") && strings.Contains(text, ":") &&
		(text[1] == '*' || l.fset.PositionFor(comment.Pos(), false).Column == 1) {
		return "//line directives are not allowed: put a space before the word line"
	}
	if d, ok := ast.ParseDirective(comment.Pos(), text); ok && d.Tool == "go" {
		switch d.Name {
		case "fix", "generate", "noinline": // these change nothing that a program does
		default:
			// A program is never compiled, so a directive matters only if it changes what Go means.
			if !l.Program || d.Name == "debug" || d.Name == "embed" || d.Name == "linkname" {
				return "the compiler directive //go:" + d.Name + " is not allowed"
			}
		}
	}
	return ""
}
