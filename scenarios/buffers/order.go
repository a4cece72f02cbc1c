package buffers

import "turnstile/harness/scenario"

const nobodyPut = "%s got %d, which nobody had put into this buffer."

// order judges whether a buffer is a linearizable queue. Items are numbered from 1 in the order in
// which their Puts are called. Puts that overlap may take effect in either order, and so may Gets,
// so an item has no one place in the queue. But its Put bounds that place from above, and its Get
// from below, and in a right buffer the bounds never cross.
//
// On real goroutines a count may be read a little early or late. That only widens the bounds.
type order struct {
	offset  int // an item's value is its number plus this, so that two buffers hold different values
	parcels []parcel
	newest  scenario.Counter // the highest number that has come out
}

// parcel is what is known of one item. Its bounds are 0 unless its Put has returned and it is still
// inside: forgotten history makes for fewer states.
type parcel struct {
	received  scenario.Counter
	lastRival scenario.Counter // the highest number that may come out before it
	lastPlace scenario.Counter // the latest place in the queue at which there was room for it
	packed    bool             // plain, so that a missing hand-over is a race
}

// past is what had happened when a Get was called.
type past struct {
	newest     int
	firstPlace int // the earliest place in the queue from which it may take its item
}

func newOrder(offset, items int) *order {
	return &order{offset: offset, parcels: make([]parcel, items+1)}
}

// pack returns the item for the Put with that number.
func (o *order) pack(number int) int {
	o.parcels[number].packed = true
	return o.offset + number
}

// stored notes that the Put with that number has returned.
func (o *order) stored(r *referee, number int) {
	p := &o.parcels[number]
	if p.received.Load() > 0 {
		return
	}
	p.lastRival.Store(r.putsMade.Load())
	if r.capacity != Unbounded {
		p.lastPlace.Store(min(r.putsMade.Load(), r.getsMade.Load()+r.capacity))
	}
}

// past is called just before a Get, and returns what received will need to know of that moment.
func (o *order) past(r *referee) past {
	if r.capacity == Unbounded {
		return past{newest: o.newest.Load()}
	}
	// At least so many items have left the buffer: those that Gets have returned, or those that must have
	// made room for the Puts that have returned.
	gone := max(r.taken.Load(), r.stored.Load()-r.capacity)
	return past{o.newest.Load(), gone + 1}
}

// received judges the item that a Get has returned.
func (o *order) received(t *scenario.T, r *referee, item int, before past) {
	number := item - o.offset
	if number < 1 || number > r.putsMade.Load() || !o.parcels[number].packed {
		t.Breaks(inOrder, nobodyPut, t.Name(), item)
	}
	p := &o.parcels[number]
	if p.received.Add(1) > 1 {
		t.Breaks(inOrder, "%s got %d, which had come out once already.", t.Name(), item)
	}
	if last := p.lastRival.Load(); last > 0 && before.newest > last {
		t.Breaks(inOrder, "%s got %d after %d had come out, but they were put in the other way round.", t.Name(), item, o.offset+before.newest)
	}
	if last := p.lastPlace.Load(); last > 0 && before.firstPlace > last {
		t.Breaks(withinBounds, "%s got %d. For that item to come out so late, a Put must have returned while the buffer was full.", t.Name(), item)
	}
	p.lastRival.Store(0)
	p.lastPlace.Store(0)
	o.newest.Store(max(o.newest.Load(), number))
}
