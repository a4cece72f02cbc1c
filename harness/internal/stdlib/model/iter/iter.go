// Package iter is the checker's model of iter.
package iter

import "turnstile/harness/internal/stdlib/model/machine"

type (
	Seq[V any]     func(yield func(V) bool)
	Seq2[K, V any] func(yield func(K, V) bool)
)

func Pull[V any](seq Seq[V]) (next func() (V, bool), stop func()) {
	both, stop := Pull2(func(yield func(V, struct{}) bool) {
		seq(func(v V) bool { return yield(v, struct{}{}) })
	})
	return func() (V, bool) {
		v, _, ok := both()
		return v, ok
	}, stop
}

func Pull2[K, V any](seq Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	type item struct {
		key   K
		value V
		ok    bool
	}
	var yielded item
	c := new(coroutine)
	c.body = func() {
		seq(func(key K, value V) bool {
			if !c.done {
				if !c.running {
					panic("iter.Pull: yield called again before next")
				}
				machine.Publish(&c.running)
				yielded = item{key, value, true}
				c.handOver(false)
			}
			return !c.done
		})
	}
	return func() (K, V, bool) {
		c.resume()
		taken := yielded
		yielded = item{}
		return taken.key, taken.value, taken.ok
	}, c.stop
}

// coroutine is a goroutine that runs only while its caller sleeps. Each side passes a point before it
// wakes the other, so that all it has done is ordered before what the other does next.
type coroutine struct {
	body    func() // nil once started
	running bool   // whose turn it is; the other sleeps here
	done    bool
	exited  bool // by a panic or by Goexit, which the caller then repeats
	failure any
	calls   bool // each call of next or stop counts as a write of this, as in Go's race detector
}

// call passes the point at the start of next or stop.
func (c *coroutine) call() {
	machine.Touch(&c.calls, machine.PlainWrite)
	machine.Point()
}

func (c *coroutine) resume() {
	c.call()
	if !c.done {
		c.enter()
	}
}

func (c *coroutine) stop() {
	c.call()
	suspended := !c.done && c.body == nil
	c.done, c.body = true, nil
	if suspended {
		c.enter()
	}
}

// enter runs the coroutine until it yields or ends, and passes on its panic or Goexit.
func (c *coroutine) enter() {
	if c.running {
		panic("iter.Pull: next called again before yield")
	}
	if body := c.body; body != nil {
		c.body, c.running = nil, true
		go c.run(body)
		c.await(false)
	} else {
		c.handOver(true)
	}
	if c.failure != nil {
		panic(c.failure)
	} else if c.exited {
		machine.Goexit()
	}
}

func (c *coroutine) run(body func()) {
	returned := false
	defer func() {
		c.failure = recover()
		machine.Publish(&c.running)
		c.exited, c.done, c.running = !returned, true, false
		machine.Wake(&c.running)
	}()
	body()
	returned = true
}

// handOver lets the other side run, until it hands back.
func (c *coroutine) handOver(running bool) {
	c.running = running
	machine.Wake(&c.running)
	c.await(!running)
}

func (c *coroutine) await(running bool) {
	if c.running != running {
		machine.Sleep(&c.running)
	}
}
