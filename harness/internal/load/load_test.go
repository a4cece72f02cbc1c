package load

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/harness/internal/stdlib"
)

func loadMain(edition stdlib.Edition, source string) (*Program, error) {
	l := New(Config{Edition: edition, Find: func(string) (Folder, error) { return Folder{}, nil }})
	main, err := l.Package("example", Folder{Files: map[string][]byte{"main.go": []byte("package main; " + source)}})
	if err != nil {
		return nil, err
	}
	return l.Program(main)
}

// assertRefused checks that err is the student's mistake, and that its text starts as wanted.
func assertRefused(t *testing.T, err error, want string, alsoSays ...string) {
	t.Helper()
	var mistake *Error
	if assert.ErrorAs(t, err, &mistake, want) {
		assert.False(t, mistake.Kit, want)
		assert.True(t, strings.HasPrefix(err.Error(), want), "got %q, want %q", err, want)
		for _, words := range alsoSays {
			assert.ErrorContains(t, err, words)
		}
	}
}

// chain writes out a step n times, with each number and the one before it.
func chain(n int, step string) string {
	var text strings.Builder
	for i := n; i > 0; i-- {
		fmt.Fprintf(&text, step+"\n", n-i+1, n-i)
	}
	return text.String()
}

func TestSourceThatWouldBlowUpIsRefused(t *testing.T) {
	const pair = "type P[A, B any] struct{ a A; b B }\n"
	nested := func(open, inner, end string) string {
		return strings.Repeat(open, 60) + inner + strings.Repeat(end, 60)
	}
	for name, source := range map[string]string{
		"constants":       `const s0 = "x"` + "\n" + chain(60, "const s%d = s%[2]d + s%[2]d") + "var _ = len(s60)",
		"local constants": `func f() { const a = "x"; ` + nested("{ const b = a + a; { const a = b + b; ", "_ = len(a)", "}}") + "}",
		"structs":         "type T0 int\n" + chain(60, "type T%d struct{ a, b T%d }") + "var _ = T60{} == T60{}",
		"aliases":         "type T0 = int\n" + chain(60, "type T%d = func(T%[2]d) T%[2]d"),
		"interfaces":      "type T0 = any\n" + chain(60, "type T%d = interface{ a(T%[2]d); b(T%[2]d) }"),
		"literal type":    "var _ " + nested("struct{ a, b ", "int", "}"),
		"generic type":    "type D[T any] struct{ a, b T }\nvar _ " + nested("D[", "int", "]"),
		"generic alias":   pair + "type T0 = int\n" + chain(60, "type T%d = P[T%[2]d, T%[2]d]"),
		"inference":       pair + "func d[T any](T) (p P[T, T]) { return }\nvar _ = " + nested("d(", "0", ")"),
		"variables":       pair + "func d[T any](T) (p P[T, T]) { return }\nfunc f() { x0 := 0\n" + chain(60, "x%d := d(x%d)") + "_ = x60 }",
		"parentheses":     "var _ = " + strings.Repeat("(", 5000) + "0" + strings.Repeat(")", 5000),
		"operators":       "var _ = 0" + strings.Repeat("+1", 50000),
	} {
		t.Run(name, func(t *testing.T) {
			_, err := loadMain(stdlib.Basic, "func main() {}\n"+source)
			assertRefused(t, err, "main.go:", "the checker's limit")
		})
	}
}

func TestLargeHonestSourceIsNotRefused(t *testing.T) {
	for name, source := range map[string]string{
		"linked types": "type T0 int\n" + chain(200, "type T%d struct{ a, b *T%[2]d; c []T%[2]d; d map[int]T%[2]d }"),
		"numbers":      "const n0 = 1\n" + chain(60, "const n%d = n%[2]d + n%[2]d"),
		"variables":    `func f() string { s0 := "x"` + "\n" + chain(60, "s%d := s%[2]d + s%[2]d") + "return s60 }",
		"generics":     "func id[T any](x T) T { return x }\nfunc f() int { x0 := 0\n" + chain(200, "x%d := id(x%d)") + "return x200 }",
	} {
		_, err := loadMain(stdlib.Basic, "func main() {}\n"+source)
		assert.NoError(t, err, name)
	}
}
