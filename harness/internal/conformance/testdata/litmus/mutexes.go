package litmus

import (
	"runtime"
	"sync"
)

func mutexes() []Test {
	return []Test{
		{Name: "any waiter or newcomer wins a mutex", Outcomes: oneOf("abn", "anb", "ban", "bna", "nab", "nba"), Run: func() (order string) {
			var mu sync.Mutex
			enter := func(name string) { mu.Lock(); order += name; mu.Unlock() }
			mu.Lock()
			together(func() { enter("a") }, func() { enter("b") }, func() { mu.Unlock(); enter("n") })
			return order
		}},
		{Name: "nobody loses a mutex for ever", Outcomes: oneOf("ends"), Run: func() string {
			var mu sync.Mutex
			stopped := false
			hog := func() {
				for stop := false; !stop; {
					mu.Lock()
					stop = stopped
					mu.Unlock()
				}
			}
			together(hog, hog, func() { mu.Lock(); stopped = true; mu.Unlock() })
			return "ends"
		}},
		{Name: "TryLock sees a lock that is held briefly", Outcomes: oneOf("true", "false"), Run: func() string {
			var mu sync.Mutex
			var got bool
			together(func() { mu.Lock(); mu.Unlock() }, func() {
				if got = mu.TryLock(); got {
					mu.Unlock()
				}
			})
			return outcome(got)
		}},
		{Name: "readers share", Outcomes: oneOf("true false"), Run: func() string {
			var rw sync.RWMutex
			rw.RLock()
			return outcome(rw.TryRLock(), rw.TryLock())
		}},
		{Name: "a waiting writer blocks new readers", Outcomes: oneOf("wr"), Run: func() (order string) {
			var rw sync.RWMutex
			rw.RLock()
			together(func() { rw.Lock(); order += "w"; rw.Unlock() }, func() {
				for rw.TryRLock() {
					rw.RUnlock()
					runtime.Gosched()
				}
				together(rw.RUnlock, func() { rw.RLock(); order += "r"; rw.RUnlock() })
			})
			return order
		}},
	}
}
