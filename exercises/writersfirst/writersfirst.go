// Package writersfirst is a readers-writers lock that favours writers. README.md has the task.
package writersfirst

// Lock lets in one writer, or any number of readers.
type Lock struct {
	// Your fields go here.
}

// New returns a lock that nobody holds.
func New() *Lock {
	panic("TODO: make a lock")
}

// RLock waits until the caller may read.
func (l *Lock) RLock() {
	panic("TODO: let a reader in")
}

// RUnlock says that the caller has finished reading.
func (l *Lock) RUnlock() {
	panic("TODO: let a reader out")
}

// Lock waits until the caller may write.
func (l *Lock) Lock() {
	panic("TODO: let a writer in")
}

// Unlock says that the caller has finished writing.
func (l *Lock) Unlock() {
	panic("TODO: let a writer out")
}
