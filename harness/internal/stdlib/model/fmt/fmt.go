// Package fmt is the checker's model of fmt. It takes operands apart and calls their methods, and
// leaves each boolean, number and string to the host.
package fmt

import (
	"errors"
	"io"

	"turnstile/harness/internal/stdlib/model/console"
	"turnstile/harness/internal/stdlib/model/machine"
)

type (
	Stringer   interface{ String() string }
	GoStringer interface{ GoString() string }
	Formatter  interface{ Format(f State, verb rune) }
)

type State interface {
	Write(b []byte) (n int, err error)
	Width() (wid int, ok bool)
	Precision() (prec int, ok bool)
	Flag(c int) bool
}

func FormatString(state State, verb rune) string { return specOf(state).directive(verb) }

// style says how operands are joined.
type style int

const (
	formatted style = iota
	tight           // a space between two operands that are not strings
	line            // a space between any two, and a newline after
)

func Print(a ...any) (n int, err error)   { return write(console.Stdout, tight, "", a) }
func Println(a ...any) (n int, err error) { return write(console.Stdout, line, "", a) }

func Printf(format string, a ...any) (n int, err error) {
	return write(console.Stdout, formatted, format, a)
}

func Fprint(w io.Writer, a ...any) (n int, err error)   { return write(w, tight, "", a) }
func Fprintln(w io.Writer, a ...any) (n int, err error) { return write(w, line, "", a) }

func Fprintf(w io.Writer, format string, a ...any) (n int, err error) {
	return write(w, formatted, format, a)
}

func Sprint(a ...any) string                 { return text(tight, "", a, false) }
func Sprintln(a ...any) string               { return text(line, "", a, false) }
func Sprintf(format string, a ...any) string { return text(formatted, format, a, false) }

func Append(b []byte, a ...any) []byte                 { return append(b, Sprint(a...)...) }
func Appendln(b []byte, a ...any) []byte               { return append(b, Sprintln(a...)...) }
func Appendf(b []byte, format string, a ...any) []byte { return append(b, Sprintf(format, a...)...) }

// write makes no text that nobody will read, but still reads the operands and calls their methods,
// which may race, lock or panic.
func write(w io.Writer, s style, format string, operands []any) (n int, err error) {
	sink := w == io.Discard || console.Is(w)
	if machine.Counted() || !sink || machine.Recording() && w != io.Discard {
		return w.Write([]byte(text(s, format, operands, sink)))
	}
	for _, operand := range operands {
		if !inert(operand) {
			(&printer{silent: true}).print(s, format, operands)
			break
		}
	}
	return 0, nil
}

// inert reports whether formatting v is sure to read no variable and to call no code of the program's.
func inert(v any) bool {
	switch v.(type) {
	case nil:
		return true
	case Stringer:
		name := machine.TypeName(v)
		return name == "time.Duration" || name == "time.Time"
	case error, Formatter, GoStringer:
		return false
	}
	return isBasic(machine.KindOf(v))
}

// text formats operands. Unread says that the program will not see the result.
func text(s style, format string, operands []any, unread bool) string {
	if s == formatted && predeclared(operands) {
		return machine.Format(format, operands...)
	}
	p := printer{unread: unread}
	p.print(s, format, operands)
	return string(p.text)
}

// predeclared reports whether all operands are booleans, numbers or strings of Go's own types. Those have
// no methods, so the host can format them in one go.
func predeclared(operands []any) bool {
	for _, operand := range operands {
		if !isBasic(machine.KindOf(operand)) || !machine.SameType(operand, machine.Basic(operand)) {
			return false
		}
	}
	return true
}

func Errorf(format string, a ...any) error {
	if predeclared(a) {
		return errors.New(machine.Format(format, a...))
	}
	p := printer{wraps: make([]bool, len(a))}
	p.print(formatted, format, a)
	var wrapped []error
	verbs := 0
	for i, operand := range a {
		if p.wraps[i] {
			verbs++
			if err, ok := operand.(error); ok {
				wrapped = append(wrapped, err)
			}
		}
	}
	switch {
	case wrapped == nil:
		return errors.New(string(p.text))
	case verbs == 1:
		return &wrapError{string(p.text), wrapped[0]}
	}
	return &wrapErrors{string(p.text), wrapped}
}

type wrapError struct {
	msg string
	err error
}

func (e *wrapError) Error() string { return e.msg }
func (e *wrapError) Unwrap() error { return e.err }

type wrapErrors struct {
	msg  string
	errs []error
}

func (e *wrapErrors) Error() string   { return e.msg }
func (e *wrapErrors) Unwrap() []error { return e.errs }
