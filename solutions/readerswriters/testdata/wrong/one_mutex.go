// Readers exclude each other too.
//
// want: needless-wait

package readerswriters

import "sync"

type Lock struct{ mu sync.Mutex }

func New() *Lock { return new(Lock) }

func (l *Lock) RLock() { l.mu.Lock() }

func (l *Lock) RUnlock() { l.mu.Unlock() }

func (l *Lock) Lock() { l.mu.Lock() }

func (l *Lock) Unlock() { l.mu.Unlock() }
