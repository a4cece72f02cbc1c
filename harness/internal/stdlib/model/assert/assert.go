// Package assert is the checker's model of testify's assert, which builds on reflection that the
// checker lacks. A message says what testify's does, in one line.
//
// Each exported function that ends in msgAndArgs is an assertion, from which package stdlib derives
// the other forms: Equalf, the methods of Assertions, and all of require.
package assert

import (
	"errors"
	"fmt"
	"runtime"

	"turnstile/harness/internal/stdlib/model/machine"
)

type TestingT interface {
	Errorf(format string, args ...any)
}

type (
	BoolAssertionFunc       func(TestingT, bool, ...any) bool
	ComparisonAssertionFunc func(TestingT, any, any, ...any) bool
	ErrorAssertionFunc      func(TestingT, error, ...any) bool
	PanicAssertionFunc      = func(t TestingT, f PanicTestFunc, msgAndArgs ...any) bool
	ValueAssertionFunc      func(TestingT, any, ...any) bool

	Comparison    func() (success bool)
	PanicTestFunc func()
)

var AnError = errors.New("assert.AnError general error for testing") //nolint:staticcheck // the name is testify's

type Assertions struct{ t TestingT }

func New(t TestingT) *Assertions { return &Assertions{t} }

func withFormat(msg string, args []any) []any { return append([]any{msg}, args...) } //nolint:unused // the derived forms use it

// verify reports a failure unless ok. It formats nothing otherwise, as that could race or call methods.
func verify(t TestingT, ok bool, msgAndArgs []any, format string, args ...any) bool {
	return ok || Fail(t, fmt.Sprintf(format, args...), msgAndArgs...)
}

func Fail(t TestingT, failureMessage string, msgAndArgs ...any) bool {
	switch {
	case len(msgAndArgs) == 1:
		failureMessage += fmt.Sprintf(" (%+v)", msgAndArgs[0])
	case len(msgAndArgs) > 1:
		failureMessage += " (" + fmt.Sprintf(msgAndArgs[0].(string), msgAndArgs[1:]...) + ")"
	}
	t.Errorf("%s", failureMessage)
	return false
}

func FailNow(t TestingT, failureMessage string, msgAndArgs ...any) bool {
	Fail(t, failureMessage, msgAndArgs...)
	t.(interface{ FailNow() }).FailNow()
	return false
}

func True(t TestingT, value bool, msgAndArgs ...any) bool {
	return verify(t, value, msgAndArgs, "should be true")
}

func False(t TestingT, value bool, msgAndArgs ...any) bool {
	return verify(t, !value, msgAndArgs, "should be false")
}

func Condition(t TestingT, comp Comparison, msgAndArgs ...any) bool {
	return verify(t, comp(), msgAndArgs, "the condition is false")
}

func NoError(t TestingT, err error, msgAndArgs ...any) bool {
	return verify(t, err == nil, msgAndArgs, "unexpected error: %+v", err)
}

func Error(t TestingT, err error, msgAndArgs ...any) bool {
	return verify(t, err != nil, msgAndArgs, "an error is expected, but got nil")
}

func EqualError(t TestingT, theError error, errString string, msgAndArgs ...any) bool {
	return Error(t, theError, msgAndArgs...) && Equal(t, errString, theError.Error(), msgAndArgs...)
}

func ErrorContains(t TestingT, theError error, contains string, msgAndArgs ...any) bool {
	return Error(t, theError, msgAndArgs...) && Contains(t, theError.Error(), contains, msgAndArgs...)
}

func ErrorIs(t TestingT, err, target error, msgAndArgs ...any) bool {
	return verify(t, errors.Is(err, target), msgAndArgs, "the error should be %q, but is %v", target, err)
}

func NotErrorIs(t TestingT, err, target error, msgAndArgs ...any) bool {
	return verify(t, !errors.Is(err, target), msgAndArgs, "the error should not be %q", target)
}

func ErrorAs(t TestingT, err error, target any, msgAndArgs ...any) bool {
	return verify(t, errors.As(err, target), msgAndArgs, "the error %v cannot be stored in a %T", err, target)
}

func NotErrorAs(t TestingT, err error, target any, msgAndArgs ...any) bool {
	return verify(t, !errors.As(err, target), msgAndArgs, "the error %v can be stored in a %T", err, target)
}

func catch(f func()) (panicked bool, value any) {
	defer func() { value = recover() }()
	panicked = true
	f()
	return false, nil
}

func Panics(t TestingT, f PanicTestFunc, msgAndArgs ...any) bool {
	panicked, _ := catch(f)
	return verify(t, panicked, msgAndArgs, "the function should panic")
}

func NotPanics(t TestingT, f PanicTestFunc, msgAndArgs ...any) bool {
	panicked, value := catch(f)
	return verify(t, !panicked, msgAndArgs, "the function should not panic, but does with %v", value)
}

func PanicsWithValue(t TestingT, expected any, f PanicTestFunc, msgAndArgs ...any) bool {
	panicked, value := catch(f)
	return verify(t, panicked && value == expected, msgAndArgs, "the function should panic with %#v, not %#v", expected, value)
}

func PanicsWithError(t TestingT, errString string, f PanicTestFunc, msgAndArgs ...any) bool {
	_, value := catch(f)
	err, isError := value.(error)
	return verify(t, isError && err.Error() == errString, msgAndArgs, "the function should panic with the error %q, not %v", errString, value)
}

// CollectT gathers the failures of one try of EventuallyWithT.
type CollectT struct{ failures []string }

func (CollectT) Helper() {}

func (c *CollectT) Errorf(format string, args ...any) {
	failure := fmt.Sprintf(format, args...) //nolint:staticcheck // Sync only looks as if it panics
	machine.Sync()
	c.failures = append(c.failures, failure)
}

func (c *CollectT) FailNow() {
	c.Errorf("FailNow was called")
	runtime.Goexit()
}
