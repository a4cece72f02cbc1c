package audit

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// source is a Go file that is edited as text, so that all else stays on its line.
type source struct {
	text   []byte
	syntax *ast.File
	lines  *token.File
}

func parseSource(name string, text []byte) (*source, error) {
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, name, text, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	return &source{text, syntax, fset.File(syntax.Pos())}, nil
}

// edit puts text in the place of [from, to).
type edit struct {
	from, to token.Pos
	text     string
}

func replace(node ast.Node, text string) edit { return edit{node.Pos(), node.End(), text} }

// with returns the file after edits that do not overlap.
func (s *source) with(edits ...edit) []byte {
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(b.from, a.from) })
	text := slices.Clone(s.text)
	for _, e := range edits {
		text = slices.Replace(text, s.lines.Offset(e.from), s.lines.Offset(e.to), []byte(e.text)...)
	}
	return text
}

func (s *source) textOf(node ast.Node) string {
	return string(s.text[s.lines.Offset(node.Pos()):s.lines.Offset(node.End())])
}

// quote names node by its first line, whatever its spacing and comments.
func (s *source) quote(node ast.Node) string {
	line, _, _ := strings.Cut(s.textOf(node), "\n")
	line, _, _ = strings.Cut(line, "//")
	return "`" + strings.TrimSuffix(strings.Join(strings.Fields(line), " "), " {") + "`"
}
