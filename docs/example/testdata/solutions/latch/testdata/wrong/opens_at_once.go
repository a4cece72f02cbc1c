// The first CountDown opens the latch, whatever the count.
//
// want: safety

package latch

import "sync"

type Latch struct {
	once sync.Once
	open chan struct{}
}

func New(int) *Latch { return &Latch{open: make(chan struct{})} }

func (l *Latch) CountDown() { l.once.Do(func() { close(l.open) }) }

func (l *Latch) Wait() { <-l.open }
