package litmus

import (
	"context"
	"errors"
	"time"
)

// foreign hides what kind of context it is.
type foreign struct{ context.Context }

func (foreign) Value(any) any { return nil }

func contexts() []Test {
	withChild := func(wrap func(context.Context) context.Context, observe func(parent, child context.Context, cancel func()) string) func() string {
		return func() string {
			parent, cancel := context.WithCancel(context.Background())
			child, stop := context.WithCancel(wrap(parent))
			defer stop()
			return observe(parent, child, cancel)
		}
	}
	valued := func(c context.Context) context.Context { return context.WithValue(c, foreign{}, 1) }
	afterCancel := func(_, child context.Context, cancel func()) string { cancel(); return outcome(child.Err() != nil) }
	return []Test{
		{Name: "cancel returns when the children are done", Outcomes: oneOf("true"), Run: withChild(valued, afterCancel)},
		{Name: "cancel passes no WithoutCancel", Outcomes: oneOf("false"), Run: withChild(context.WithoutCancel, afterCancel)},
		{Name: "cancel passes a foreign context later", Outcomes: oneOf("true", "false"),
			Run: withChild(func(c context.Context) context.Context { return foreign{c} }, afterCancel)},
		{Name: "a parent is done before its child", Outcomes: oneOf("false false", "false true", "true true"),
			Run: withChild(valued, func(parent, child context.Context, cancel func()) string {
				go cancel()
				return outcome(ready(child.Done()), parent.Err() != nil)
			})},
		{Name: "children are done in any order", Outcomes: oneOf("true", "false"),
			Run: withChild(valued, func(parent, older context.Context, cancel func()) string {
				younger, stop := context.WithCancel(parent)
				defer stop()
				go cancel()
				<-younger.Done()
				return outcome(ready(older.Done()))
			})},
		{Name: "a deadline races with cancel", Outcomes: oneOf("context canceled", "context deadline exceeded"), Run: func() string {
			ctx, cancel := context.WithTimeout(context.Background(), moment)
			cancel()
			return outcome(ctx.Err())
		}},
		{Name: "a deadline in the past has passed", Outcomes: oneOf("context deadline exceeded late"), Run: func() string {
			ctx, cancel := context.WithTimeoutCause(context.Background(), 0, errors.New("late"))
			defer cancel()
			return outcome(ctx.Err(), context.Cause(ctx))
		}},
		{Name: "a later deadline leaves it to the parent", Outcomes: oneOf("true"), Run: func() string {
			parent, cancel := context.WithTimeout(context.Background(), moment)
			defer cancel()
			child, stop := context.WithTimeout(parent, time.Hour)
			defer stop()
			<-child.Done()
			return outcome(ready(parent.Done()))
		}},
		{Name: "the first cause stays", Outcomes: oneOf("a", "b"), Run: func() string {
			ctx, cancel := context.WithCancelCause(context.Background())
			together(func() { cancel(errors.New("a")) }, func() { cancel(errors.New("b")) })
			return outcome(context.Cause(ctx))
		}},
		{Name: "context.AfterFunc is stopped or runs", Outcomes: oneOf("stopped 0", "ran"), Run: func() string {
			ctx, cancel := context.WithCancel(context.Background())
			ran, stopped := make(chan int, 1), false
			stop := context.AfterFunc(ctx, func() { ran <- 0 })
			if together(cancel, func() { stopped = stop() }); stopped {
				return outcome("stopped", len(ran))
			}
			<-ran
			return "ran"
		}},
	}
}
