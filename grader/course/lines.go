package course

import (
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// lines says where each key of a TOML document stands. A string in a list counts as a key below it.
type lines map[string]int

// mapKey joins the parts of a dotted key. It folds case, as the decoder does.
func mapKey(key []string) string { return strings.ToLower(strings.Join(key, "\x00")) }

// of returns the line of a key, or else of the nearest table above it, or else 1.
func (l lines) of(key []string) int {
	for ; len(key) > 0; key = key[:len(key)-1] {
		if line, ok := l[mapKey(key)]; ok {
			return line
		}
	}
	return 1
}

// locate finds the lines of a document's keys, as far as it is well formed. The decoder does not keep
// them, and an error in a value should name its line.
func locate(text []byte) lines {
	l := locator{lines: lines{}}
	var table []string
	for l.parser.Reset(text); l.parser.NextExpression(); {
		if node := l.parser.Expression(); node.Kind == unstable.KeyValue {
			l.value(table, node)
		} else {
			table = l.key(nil, node)
		}
	}
	return l.lines
}

type locator struct {
	parser unstable.Parser
	lines  lines
}

// mark records the line of a node, which is the last part of a key, and returns that whole key.
func (l *locator) mark(above []string, node *unstable.Node) []string {
	key := append(slices.Clip(above), string(node.Data))
	if _, seen := l.lines[mapKey(key)]; !seen {
		l.lines[mapKey(key)] = l.parser.Shape(node.Raw).Start.Line
	}
	return key
}

func (l *locator) key(key []string, node *unstable.Node) []string {
	for parts := node.Key(); parts.Next(); {
		key = l.mark(key, parts.Node())
	}
	return key
}

func (l *locator) value(key []string, node *unstable.Node) {
	switch node.Kind {
	case unstable.KeyValue:
		l.value(l.key(key, node), node.Value())
	case unstable.Array, unstable.InlineTable:
		for children := node.Children(); children.Next(); {
			l.value(key, children.Node())
		}
	case unstable.String:
		l.mark(key, node)
	}
}
