// Package bubbles holds tests whose results under go test -race are known. Some are meant to fail.
package bubbles

import (
	"context"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func TestStartsIn2000(t *testing.T) {
	for range 2 {
		synctest.Test(t, func(t *testing.T) {
			if got := time.Now().UTC().Format(time.RFC3339); got != "2000-01-01T00:00:00Z" {
				t.Fatal(got)
			}
			time.Sleep(time.Hour)
		})
	}
}

func TestWaitComesBeforeTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Second)
		defer cancel()
		called := false
		context.AfterFunc(ctx, func() { called = true })
		time.Sleep(5*time.Second - time.Nanosecond)
		synctest.Wait()
		if ctx.Err() != nil {
			t.Fatal("early")
		}
		time.Sleep(time.Nanosecond)
		synctest.Wait()
		if ctx.Err() == nil || !called {
			t.Fatal("late")
		}
	})
}

func TestWaitOrdersMemory(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		n := 0
		go func() { time.Sleep(time.Second); n++ }()
		synctest.Wait()
		time.Sleep(2 * time.Second)
		synctest.Wait()
		if n != 1 {
			t.Fatal(n)
		}
	})
}

func TestWaitOrdersNothingAfterIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		n := 0
		go func() { time.Sleep(time.Second); n++ }()
		synctest.Wait()
		if n != 0 {
			t.Fatal(n)
		}
		time.Sleep(time.Second)
		synctest.Wait()
		if n != 1 {
			t.Fatal(n)
		}
	})
}

func TestSleepAloneRaces(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		n := 0
		go func() { n++ }()
		time.Sleep(time.Second)
		if n != 1 {
			t.Fatal(n)
		}
	})
}

func TestTimeStops(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { time.AfterFunc(time.Second, func() { panic("ran") }) })
	time.Sleep(time.Millisecond)
}

func TestParallelBubbles(t *testing.T) {
	for _, d := range []time.Duration{time.Second, time.Hour} {
		t.Run(d.String(), func(t *testing.T) {
			t.Parallel()
			synctest.Test(t, func(t *testing.T) {
				start := time.Now()
				var wg sync.WaitGroup
				wg.Go(func() { time.Sleep(d) })
				wg.Wait()
				if time.Since(start) != d {
					t.Fatal(time.Since(start))
				}
			})
		})
	}
}

func TestSleeperRemains(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { go time.Sleep(time.Second) })
}
