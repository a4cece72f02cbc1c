// want: go1, started at main.go:\d+, is at main.go:\d+, waiting to send on ch
// want: case <-ctx\.Done\(\):
// want: :\d+ defer cancel\(\)

package main

import (
	"context"
	"time"
)

type result struct {
	n   int
	err error
}

func fetch(ctx context.Context) (int, error) {
	ch := make(chan result)
	go func() {
		ch <- result{42, nil}
	}()
	select {
	case r := <-ch:
		return r.n, r.err
	case <-ctx.Done():
		return 0, ctx.Err()
	}
}

func main() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	fetch(ctx)
}
