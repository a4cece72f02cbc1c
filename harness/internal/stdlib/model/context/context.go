// Package context is the checker's model of context.
package context

import (
	"errors"
	"time"

	"turnstile/harness/internal/stdlib/model/machine"
)

type Context interface {
	Deadline() (deadline time.Time, ok bool)
	Done() <-chan struct{}
	Err() error
	Value(key any) any
}

var (
	Canceled               = errors.New("context canceled") //nolint:staticcheck // the name is Go's
	DeadlineExceeded error = timeout{}
)

type timeout struct{}

func (timeout) Error() string   { return "context deadline exceeded" }
func (timeout) Timeout() bool   { return true }
func (timeout) Temporary() bool { return true }

// endless is never done, and holds no values.
type endless struct{}

func (endless) Deadline() (deadline time.Time, ok bool) { return time.Time{}, false }
func (endless) Done() <-chan struct{}                   { return nil }
func (endless) Err() error                              { return nil }
func (endless) Value(key any) any                       { return nil }

type (
	background struct{ endless }
	todo       struct{ endless }
)

func Background() Context { return background{} }
func TODO() Context       { return todo{} }

func (background) String() string { return "context.Background" }
func (todo) String() string       { return "context.TODO" }

type valued struct {
	Context
	key, value any
}

func WithValue(parent Context, key, val any) Context {
	needParent(parent)
	if key == nil {
		panic("nil key")
	}
	if !machine.Comparable(key) {
		panic("key is not comparable")
	}
	return &valued{parent, key, val}
}

func (c *valued) Value(key any) any {
	if key == c.key {
		return c.value
	}
	return c.Context.Value(key)
}

func (c *valued) String() string {
	return describe(c.Context) + ".WithValue(" + describe(c.key) + ", " + describe(c.value) + ")"
}

type detached struct {
	endless
	parent Context
}

func WithoutCancel(parent Context) Context {
	needParent(parent)
	return detached{parent: parent}
}

func (c detached) Value(key any) any {
	if key == (nearestNode{}) {
		return nil
	}
	return c.parent.Value(key)
}

func (c detached) String() string { return describe(c.parent) + ".WithoutCancel" }

func needParent(parent Context) {
	if parent == nil {
		panic("cannot create context from nil parent")
	}
}

func describe(v any) string {
	switch v := v.(type) {
	case interface{ String() string }:
		return v.String()
	case string:
		return v
	case nil:
		return "<nil>"
	}
	return machine.TypeName(v)
}
