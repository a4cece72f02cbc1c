// Package strconv holds the functions of strconv that fail or append. The work is done on the host.
package strconv

import (
	"errors"

	"turnstile/harness/internal/stdlib/model/machine"
)

const IntSize = 64

var (
	ErrRange  = errors.New("value out of range")
	ErrSyntax = errors.New("invalid syntax")
)

type NumError struct {
	Func string
	Num  string
	Err  error
}

func (e *NumError) Error() string {
	return machine.Format("strconv.%s: parsing %q: %s", e.Func, e.Num, e.Err.Error())
}

func (e *NumError) Unwrap() error { return e.Err }

// failure turns the text of an error on the host back into that error.
func failure(function, s, problem string) error {
	switch problem {
	case "":
		return nil
	case ErrRange.Error():
		return &NumError{function, s, ErrRange}
	case ErrSyntax.Error():
		return &NumError{function, s, ErrSyntax}
	}
	return &NumError{function, s, errors.New(problem)}
}

func Atoi(s string) (int, error) {
	i, problem := parseInt(s, 10, IntSize)
	return int(i), failure("Atoi", s, problem)
}

func ParseInt(s string, base, bitSize int) (int64, error) {
	i, problem := parseInt(s, base, bitSize)
	return i, failure("ParseInt", s, problem)
}

func ParseUint(s string, base, bitSize int) (uint64, error) {
	u, problem := parseUint(s, base, bitSize)
	return u, failure("ParseUint", s, problem)
}

func ParseFloat(s string, bitSize int) (float64, error) {
	f, problem := parseFloat(s, bitSize)
	return f, failure("ParseFloat", s, problem)
}

func ParseBool(str string) (bool, error) {
	b, problem := parseBool(str)
	return b, failure("ParseBool", str, problem)
}

func Unquote(s string) (string, error) {
	text, problem := unquote(s)
	if problem != "" {
		return "", ErrSyntax
	}
	return text, nil
}

func FormatInt(i int64, base int) string {
	if i < 0 {
		return "-" + FormatUint(-uint64(i), base)
	}
	return FormatUint(uint64(i), base)
}

func FormatUint(i uint64, base int) string {
	if base < 2 || base > 36 {
		panic("strconv: illegal AppendInt/FormatInt base")
	}
	return formatUint(i, base)
}

func FormatFloat(f float64, fmt byte, prec, bitSize int) string {
	if bitSize != 32 && bitSize != 64 {
		panic("strconv: illegal AppendFloat/FormatFloat bitSize")
	}
	if prec > 1e4 {
		machine.Unsupported("more than 10000 digits in strconv.FormatFloat")
	}
	return formatFloat(f, fmt, prec, bitSize)
}

func AppendInt(dst []byte, i int64, base int) []byte   { return append(dst, FormatInt(i, base)...) }
func AppendUint(dst []byte, i uint64, base int) []byte { return append(dst, FormatUint(i, base)...) }
func AppendBool(dst []byte, b bool) []byte             { return append(dst, machine.Format("%t", b)...) }
func AppendQuote(dst []byte, s string) []byte          { return append(dst, machine.Format("%q", s)...) }

func AppendFloat(dst []byte, f float64, fmt byte, prec, bitSize int) []byte {
	return append(dst, FormatFloat(f, fmt, prec, bitSize)...)
}

func parseInt(s string, base, bitSize int) (i int64, problem string)   { panic(machine.Hosted) }
func parseUint(s string, base, bitSize int) (u uint64, problem string) { panic(machine.Hosted) }
func parseFloat(s string, bitSize int) (f float64, problem string)     { panic(machine.Hosted) }
func parseBool(s string) (b bool, problem string)                      { panic(machine.Hosted) }
func unquote(s string) (text, problem string)                          { panic(machine.Hosted) }
func formatUint(u uint64, base int) string                             { panic(machine.Hosted) }
func formatFloat(f float64, fmt byte, prec, bitSize int) string        { panic(machine.Hosted) }
