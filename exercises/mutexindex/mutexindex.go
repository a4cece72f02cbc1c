// Package mutexindex shares numbered jobs out among workers. README.md has the task.
package mutexindex

// Process calls work once for each i in [0, n), on at most workers goroutines at a time, and
// returns when all the calls have.
func Process(n, workers int, work func(i int)) {
	panic("TODO: share the indices out among the workers")
}
