// When the lane changes sides, only one car is let on.
//
// want: needless-wait

package bridge

import "sync"

type car struct {
	side     int
	admitted chan struct{}
}

type Bridge struct {
	mutex    sync.Mutex
	capacity int
	on       [2]int
	queue    []car
}

func New(capacity int) *Bridge { return &Bridge{capacity: capacity} }

func (b *Bridge) Enter(side int) {
	c := car{side, make(chan struct{})}
	b.mutex.Lock()
	b.queue = append(b.queue, c)
	b.admit()
	b.mutex.Unlock()
	<-c.admitted
}

func (b *Bridge) Leave(side int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.on[side]--
	b.admit()
}

func (b *Bridge) admit() {
	if len(b.queue) > 0 && b.mayEnter(b.queue[0].side) {
		b.on[b.queue[0].side]++
		close(b.queue[0].admitted)
		b.queue = b.queue[1:]
	}
}

func (b *Bridge) mayEnter(side int) bool { return b.on[1-side] == 0 && b.on[side] < b.capacity }
