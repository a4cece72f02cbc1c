package buffers

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Flow passes items from producers to consumers, who share them out as evenly as they can.
//
// It checks that each consumer gets each producer's items in order. That amounts to linearizability:
// a solution cannot tell goroutines apart, so any two Puts that follow each other might as well be one
// producer's, and any two Gets one consumer's. With a lone producer or consumer each item's place in
// the queue is known, and so is whether there was room for it when its Put returned.
func (f Family) Flow(capacity, producers, consumers, items int) scenario.Check {
	return scenario.Check{
		Promise: "every item comes out once, first in, first out",
		Size:    sized(capacity, parties(producers, consumers)+", "+drive.Count(items, "item")),
		Run: func(t *scenario.T) {
			f.newStream(capacity, producers, 1, items).start(t, "P", "C", consumers)
			t.Join()
		},
	}
}

// Independent passes different items through two buffers at once.
func (f Family) Independent(firstCapacity, secondCapacity, items int) scenario.Check {
	return scenario.Check{
		Promise: "two buffers do not affect each other",
		Size:    drive.Count(items, "item") + " each",
		Run: func(t *scenario.T) {
			first, second := f.newStream(firstCapacity, 1, 1, items), f.newStream(secondCapacity, 1, 1+items, items)
			first.start(t, "PA", "CA", 1)
			second.start(t, "PB", "CB", 1)
			t.Join()
		},
	}
}

// stream is a run of consecutive items, which are dealt to the producers like cards.
type stream struct {
	*metered
	producers, consumers int
	first                int
	parcels              []parcel
}

type parcel struct {
	sent, received scenario.Counter
	lastPlace      scenario.Counter // with one consumer: the latest at which it may come out, once stored
	packed         bool             // plain, so that a missing hand-over is a race
}

func (f Family) newStream(capacity, producers, first, items int) *stream {
	return &stream{metered: f.newMetered(capacity), producers: producers, first: first, parcels: make([]parcel, items)}
}

func (s *stream) start(t *scenario.T, producer, consumer string, consumers int) {
	s.consumers = consumers
	drive.Numbered(t, producer, s.producers, s.produce)
	for i := range consumers {
		share := (len(s.parcels) + consumers - 1 - i) / consumers
		t.Go(drive.Name(consumer, i+1), func(t *scenario.T) { s.consume(t, share) })
	}
}

func (s *stream) produce(t *scenario.T, producer int) {
	for i := producer; i < len(s.parcels); i += s.producers {
		s.parcels[i].packed = true
		s.parcels[i].sent.Store(1)
		s.put(t, s.first+i)
		if s.consumers == 1 && s.capacity != Unbounded && s.parcels[i].received.Load() == 0 {
			s.parcels[i].lastPlace.Store(s.getsMade.Load() + s.capacity)
		}
	}
}

func (s *stream) consume(t *scenario.T, share int) {
	latest := make([]int, s.producers)
	for range share {
		item, gone := s.get(t)
		i := item - s.first
		if i < 0 || i >= len(s.parcels) || s.parcels[i].sent.Load() == 0 || !s.parcels[i].packed {
			t.Failf("%s got %d, which nobody had put into this buffer.", t.Name(), item)
		}
		if s.parcels[i].received.Add(1) > 1 {
			t.Failf("%s got %d, which had come out once already.", t.Name(), item)
		}
		if previous := latest[i%s.producers]; previous > item {
			t.Failf("%s got %d and then %d, but they were put in the other way round.", t.Name(), previous, item)
		}
		latest[i%s.producers] = item
		if s.producers == 1 && i < gone {
			t.Failf("%s got %d, so that item was still inside when Put(%d) returned, although the buffer was full.", t.Name(), item, item+s.capacity)
		}
		if last := s.parcels[i].lastPlace.Load(); last > 0 && s.taken.Load() > last {
			t.Failf("Item %d came out as number %d, so the buffer was still full when its Put returned.", item, s.taken.Load())
		}
		s.parcels[i].lastPlace.Store(0) // forgotten history makes for fewer states
	}
}
