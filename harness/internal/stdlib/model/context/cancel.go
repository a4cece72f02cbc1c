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
	done        chan struct{}
	locked      bool
	err, cause  error
	above       *node
	unsubscribe func() bool        // from a parent of the program's that has an AfterFunc method
	children    map[*node]struct{} // nil while empty
	timer       *time.Timer
	then        func() // what AfterFunc has yet to start
}

// nearestNode is the key for which a context's value is the node that cancels it.
type nearestNode struct{}

func WithCancel(parent Context) (ctx Context, cancel CancelFunc) {
	n := newNode(parent, nil)
	return n, n.stop
}

func WithCancelCause(parent Context) (ctx Context, cancel CancelCauseFunc) {
	n := newNode(parent, nil)
	return n, func(cause error) { n.cancelAndLeave(Canceled, cause) }
}

func AfterFunc(ctx Context, f func()) (stop func() bool) {
	n := newNode(ctx, f)
	return func() bool {
		machine.Write(&n.then)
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
	if err == nil {
		return nil
	}
	if n, ok := c.Value(nearestNode{}).(*node); ok {
		n.lock()
		if n.cause != nil {
			return n.cause
		}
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
		n.inherit()
		return n
	default:
	}
	if foreign, ok := parent.(interface{ AfterFunc(func()) func() bool }); ok {
		n.lock()
		n.locked = true
		n.unsubscribe = foreign.AfterFunc(n.inherit)
		n.unlock()
	} else {
		go n.follow(done)
	}
	return n
}

// inherit cancels n as its parent, which is done, was cancelled.
func (n *node) inherit() { n.cancel(n.Context.Err(), Cause(n.Context)) }

// follow waits for a parent of the program's own making.
func (n *node) follow(done <-chan struct{}) {
	select {
	case <-done:
		n.inherit()
	case <-n.done:
	}
}

// lock is the point before a use of n's fields. A caller that passes another point before it has
// finished with them sets locked, and calls unlock in the end.
func (n *node) lock() {
	machine.Acquire(&n.locked)
	machine.HappensBefore(&n.locked)
}

func (n *node) unlock() {
	machine.HappensBefore(&n.locked)
	n.locked = false
}

func (n *node) adopt(child *node) {
	n.lock()
	if n.err != nil {
		child.inherit()
		return
	}
	if n.children == nil {
		n.children = map[*node]struct{}{}
	}
	n.children[child], child.above = struct{}{}, n
}

func (n *node) stop() { n.cancelAndLeave(Canceled, nil) }

// cancelAndLeave leaves the parent last. Until then a cancellation from above still passes through n,
// and so waits for n's children to be done.
func (n *node) cancelAndLeave(err, cause error) {
	above, unsubscribe := n.cancel(err, cause)
	if unsubscribe != nil {
		unsubscribe()
	}
	if above == nil {
		return
	}
	if above.locked { // otherwise nobody could tell when n leaves, so that needs no point
		above.lock()
	}
	delete(above.children, n)
	if len(above.children) == 0 {
		above.children = nil
	}
}

// cancel makes n and its children done. The first call returns what ties n to its parent.
func (n *node) cancel(err, cause error) (above *node, unsubscribe func() bool) {
	if err == nil {
		panic("context: internal error: missing cancel error")
	}
	if cause == nil {
		cause = err
	}
	n.lock()
	if n.err != nil {
		return nil, nil
	}
	n.locked = true
	close(n.done)
	n.err, n.cause = err, cause
	machine.HappensBefore(&n.err)
	if then := n.then; then != nil {
		machine.HappensBefore(&n.then)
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
	above, unsubscribe = n.above, n.unsubscribe
	n.above, n.unsubscribe, n.children, n.timer = nil, nil, nil, nil
	n.unlock()
	return above, unsubscribe
}

func (n *node) Done() <-chan struct{} { return n.done }

func (n *node) Err() error {
	machine.Point()
	machine.HappensAfter(&n.err)
	return n.err
}

func (n *node) Value(key any) any {
	if key == (nearestNode{}) {
		return n
	}
	return n.Context.Value(key)
}

func (n *node) String() string { return describe(n.Context) + ".WithCancel" }
