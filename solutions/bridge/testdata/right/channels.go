// Cars queue for a gate. The one that holds it waits for reports from leaving cars until it may drive
// on.

package bridge

type Bridge struct {
	gate, left chan struct{}
	side, on   int // guarded by gate; on includes the cars whose reports are unread
}

func New(capacity int) *Bridge {
	return &Bridge{gate: make(chan struct{}, 1), left: make(chan struct{}, capacity)}
}

func (b *Bridge) Enter(side int) {
	b.gate <- struct{}{}
	for b.on == cap(b.left) || b.on > 0 && b.side != side {
		<-b.left
		b.on--
	}
	b.side = side
	b.on++
	<-b.gate
}

func (b *Bridge) Leave(side int) { b.left <- struct{}{} }
