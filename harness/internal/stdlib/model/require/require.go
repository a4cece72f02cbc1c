// Package require is the checker's model of testify's require. Its assertions are derived from those
// of the model of assert.
package require

type TestingT interface {
	Errorf(format string, args ...any)
	FailNow()
}

type (
	BoolAssertionFunc       func(TestingT, bool, ...any)
	ComparisonAssertionFunc func(TestingT, any, any, ...any)
	ErrorAssertionFunc      func(TestingT, error, ...any)
	ValueAssertionFunc      func(TestingT, any, ...any)
)

type Assertions struct{ t TestingT }

func New(t TestingT) *Assertions { return &Assertions{t} }
