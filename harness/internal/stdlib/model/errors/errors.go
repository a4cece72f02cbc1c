// Package errors replaces the parts of the toolchain's errors that build on reflection and unsafe.
package errors

import "turnstile/harness/internal/stdlib/model/machine"

type joinError struct{ errs []error } //nolint:unused // the toolchain's Join makes it

func (e *joinError) Error() string { //nolint:unused
	text := e.errs[0].Error()
	for _, err := range e.errs[1:] {
		text += "\n" + err.Error()
	}
	return text
}

func As(err error, target any) bool {
	switch {
	case err == nil:
		return false
	case target == nil:
		panic("errors: target cannot be nil")
	case machine.KindOf(target) != machine.Pointer || machine.IsNil(target):
		panic("errors: target must be a non-nil pointer")
	}
	return as(err, target)
}

// as looks through err and all that it wraps, depth first.
func as(err error, target any) bool {
	if err == nil {
		return false
	}
	if machine.Assign(target, err) {
		return true
	}
	if custom, ok := err.(interface{ As(any) bool }); ok && custom.As(target) {
		return true
	}
	switch wrapper := err.(type) { //nolint:errorlint // this is errors.As
	case interface{ Unwrap() error }:
		return as(wrapper.Unwrap(), target)
	case interface{ Unwrap() []error }:
		for _, wrapped := range wrapper.Unwrap() {
			if as(wrapped, target) {
				return true
			}
		}
	}
	return false
}

// errorType hides the toolchain's, which only its As needs.
var errorType struct{} //nolint:unused
