// A reader that is past the door may still come to wait at the room, where it is ahead of the next writer.
//
// want: starvation

package writersfirst

import "turnstile/harness/prim"

type Lock struct {
	door, room, readersMu, writersMu *prim.Semaphore
	readers, writers                 int
}

func New() *Lock {
	return &Lock{door: prim.NewSemaphore(1), room: prim.NewSemaphore(1), readersMu: prim.NewSemaphore(1), writersMu: prim.NewSemaphore(1)}
}

func (l *Lock) RLock() {
	l.door.Wait()
	l.door.Signal()
	l.readersMu.Wait()
	l.readers++
	if l.readers == 1 {
		l.room.Wait()
	}
	l.readersMu.Signal()
}

func (l *Lock) RUnlock() {
	l.readersMu.Wait()
	l.readers--
	if l.readers == 0 {
		l.room.Signal()
	}
	l.readersMu.Signal()
}

func (l *Lock) Lock() {
	l.writersMu.Wait()
	l.writers++
	if l.writers == 1 {
		l.door.Wait()
	}
	l.writersMu.Signal()
	l.room.Wait()
}

func (l *Lock) Unlock() {
	l.room.Signal()
	l.writersMu.Wait()
	l.writers--
	if l.writers == 0 {
		l.door.Signal()
	}
	l.writersMu.Signal()
}
