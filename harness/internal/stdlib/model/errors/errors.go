// Package errors is the checker's model of errors.
package errors

import "turnstile/harness/internal/stdlib/model/machine"

type errorString struct{ s string }

func (e *errorString) Error() string { return e.s }

func New(text string) error { return &errorString{text} }

var ErrUnsupported = New("unsupported operation")

type joinError struct{ errs []error }

func Join(errs ...error) error {
	var joined joinError
	for _, err := range errs {
		if err != nil {
			joined.errs = append(joined.errs, err)
		}
	}
	if joined.errs == nil {
		return nil
	}
	return &joined
}

func (e *joinError) Unwrap() []error { return e.errs }

func (e *joinError) Error() string {
	text := e.errs[0].Error()
	for _, err := range e.errs[1:] {
		text += "\n" + err.Error()
	}
	return text
}

func Unwrap(err error) error {
	if wrapper, ok := err.(interface{ Unwrap() error }); ok {
		return wrapper.Unwrap()
	}
	return nil
}

// find reports whether err or anything that it wraps matches, looking depth first.
func find(err error, matches func(error) bool) bool {
	if err == nil {
		return false
	}
	if matches(err) {
		return true
	}
	if wrapper, ok := err.(interface{ Unwrap() []error }); ok {
		for _, wrapped := range wrapper.Unwrap() {
			if find(wrapped, matches) {
				return true
			}
		}
	}
	return find(Unwrap(err), matches)
}

func Is(err, target error) bool {
	if target == nil {
		return err == nil
	}
	return find(err, func(err error) bool {
		if machine.Comparable(target) && err == target { //nolint:errorlint // this is errors.Is
			return true
		}
		custom, ok := err.(interface{ Is(error) bool })
		return ok && custom.Is(target)
	})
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
	return find(err, func(err error) bool {
		if machine.Assign(target, err) {
			return true
		}
		custom, ok := err.(interface{ As(any) bool })
		return ok && custom.As(target)
	})
}

func AsType[E error](err error) (E, bool) {
	var target E
	found := As(err, &target)
	return target, found
}
