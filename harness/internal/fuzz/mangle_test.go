package fuzz

import (
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

// kindred lists words that can often stand for each other in code that still compiles.
var kindred = [][]string{
	{"+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^", "&^"},
	{"==", "!=", "<", "<=", ">", ">="},
	{"=", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "|="},
	{"&&", "||"}, {"++", "--"}, {"true", "false"},
	{"go", "defer", ""}, {"if", "for"}, {"break", "continue", "return", "fallthrough"},
	{"int", "int8", "int16", "int32", "int64", "uint", "uint8", "uint32", "uint64", "uintptr", "float32", "float64", "complex128", "string", "any"},
	{"len", "cap", "min", "max"}, {"close", "clear", "panic", "println"},
	{"Lock", "Unlock", "RLock", "RUnlock", "TryLock"}, {"Wait", "Signal", "Broadcast", "Done"},
}

var (
	edgeNumbers = []string{"0", "1", "2", "3", "7", "64", "255", "(-1)", "70000", "(1<<31)", "(1<<40)", "(1<<63-1)", "(-1<<63)"}
	edgeStrings = []string{`""`, `"\xff\x00"`, `"%!%[9]*d %#v %T"`, `"%1000000d"`, `"é世"`}
)

// mangle makes one change to source for every three bytes of edits. Changing bytes at random would
// seldom get past the parser, so it changes whole words and lines.
func mangle(source string, edits []byte) string {
	const most = 8
	for edit := range slices.Chunk(edits[:3*min(most, len(edits)/3)], 3) {
		place, choice := int(edit[0])<<8|int(edit[1]), int(edit[2])
		if choice%4 == 0 {
			source = mangleLine(source, place, choice/4)
		} else {
			source = mangleWord(source, place, choice/4)
		}
	}
	return source
}

func mangleLine(source string, place, choice int) string {
	lines := strings.Split(source, "\n")
	i := place % len(lines)
	line, others := lines[i], slices.Delete(slices.Clone(lines), i, i+1)
	switch choice {
	case 0:
		lines = others
	case 1:
		lines[i] = "for { " + line + " }"
	case 2:
		lines[i] = "go func() { " + line + " }()"
	case 3:
		lines[i] = "defer func() { " + line + " }()"
	default:
		if choice%2 == 0 {
			lines = others // move the line rather than copy it
		}
		lines = slices.Insert(lines, max(0, min(len(lines), i+choice/4-8)), line)
	}
	return strings.Join(lines, "\n")
}

func mangleWord(source string, place, choice int) string {
	type word struct {
		offset int
		text   string
		others []string
	}
	var words []word
	var names []string
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(source))
	s.Init(file, []byte(source), nil, 0)
	for pos, kind, text := s.Scan(); kind != token.EOF; pos, kind, text = s.Scan() {
		if text == "" {
			text = kind.String()
		}
		w := word{offset: file.Offset(pos), text: text}
		switch i := slices.IndexFunc(kindred, func(k []string) bool { return slices.Contains(k, text) }); {
		case i >= 0:
			w.others = kindred[i]
		case kind == token.INT:
			w.others = edgeNumbers
		case kind == token.STRING:
			w.others = edgeStrings
		case kind == token.IDENT:
			w.others = append([]string{"nil"}, names[max(0, len(names)-12):]...)
			names = append(names, text)
		default:
			continue
		}
		words = append(words, w)
	}
	if len(words) == 0 {
		return source
	}
	w := words[place%len(words)]
	return source[:w.offset] + w.others[choice%len(w.others)] + strings.TrimPrefix(source[w.offset:], w.text)
}
