package context

import (
	"time"

	"turnstile/harness/internal/stdlib/model/chance"
	"turnstile/harness/internal/stdlib/model/machine"
)

type (
	CancelFunc      func()
	CancelCauseFunc func(cause error)
)

// node is a context that can be cancelled. It is done before its children are, as in Go.
type node struct {
	Context
	done       chan struct{}
	cancelling bool
	err, cause error
	above      *node
	children   map[*node]struct{} // nil while empty
	timer      *time.Timer
	then       func() // what AfterFunc has yet to start
}

// nearestNode is the key for which a context's value is the node that cancels it.
type nearestNode struct{}

func WithCancel(parent Context) (ctx Context, cancel CancelFunc) {
	n := newNode(parent, nil)
	return n, n.stop
}

func WithCancelCause(parent Context) (ctx Context, cancel CancelCauseFunc) {
	n := newNode(parent, nil)
	return n, func(cause error) { n.cancel(Canceled, cause) }
}

func AfterFunc(ctx Context, f func()) (stop func() bool) {
	n := newNode(ctx, f)
	return func() bool {
		machine.Sync()
		if n.then == nil {
			return false
		}
		n.then = nil
		n.stop()
		return true
	}
}

func Cause(c Context) error {
	err := c.Err()
	if n, ok := c.Value(nearestNode{}).(*node); ok && err != nil && n.cause != nil {
		return n.cause
	}
	return err
}

func newNode(parent Context, then func()) *node {
	needParent(parent)
	n := &node{Context: parent, done: make(chan struct{}), then: then}
	done := parent.Done()
	if done == nil {
		return n
	}
	if above, ok := parent.Value(nearestNode{}).(*node); ok && above.done == done {
		above.adopt(n)
		return n
	}
	select {
	case <-done:
		n.cancel(parent.Err(), Cause(parent))
	default:
		go n.follow(done)
	}
	return n
}

// follow waits for a parent of the program's own making.
func (n *node) follow(done <-chan struct{}) {
	select {
	case <-done:
		n.cancel(n.Context.Err(), Cause(n.Context))
	case <-n.done:
	}
}

// lock is the point before a use of n's fields.
func (n *node) lock() {
	machine.Acquire(&n.cancelling)
	machine.Order()
}

func (n *node) adopt(child *node) {
	n.lock()
	if n.err != nil {
		child.cancel(n.err, n.cause)
		return
	}
	if n.children == nil {
		n.children = map[*node]struct{}{}
	}
	n.children[child], child.above = struct{}{}, n
}

func (n *node) stop() { n.cancel(Canceled, nil) }

func (n *node) cancel(err, cause error) {
	if err == nil {
		panic("context: internal error: missing cancel error")
	}
	if cause == nil {
		cause = err
	}
	n.lock()
	if n.err != nil {
		return
	}
	n.cancelling = true
	close(n.done)
	n.err, n.cause = err, cause
	n.leaveParent()
	if then := n.then; then != nil {
		n.then = nil
		go then()
	}
	if n.children != nil {
		chance.EachKey(n.children, func(child *node) bool {
			child.cancel(err, cause)
			return true
		})
	}
	if n.timer != nil {
		n.timer.Stop()
	}
	n.cancelling, n.timer = false, nil
}

func (n *node) leaveParent() {
	if above := n.above; above != nil {
		if delete(above.children, n); len(above.children) == 0 {
			above.children = nil
		}
		n.above = nil
	}
}

func (n *node) Done() <-chan struct{} { return n.done }

func (n *node) Err() error {
	machine.Sync()
	return n.err
}

func (n *node) Value(key any) any {
	if key == (nearestNode{}) {
		return n
	}
	return n.Context.Value(key)
}

func (n *node) String() string { return describe(n.Context) + ".WithCancel" }
