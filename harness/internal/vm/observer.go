package vm

// Observer is told of all that happens within steps. It may inspect the machine, but not drive it.
type Observer func(Event)

// Event is something that Goroutine does.
type Event struct {
	Kind      EventKind
	Goroutine *Goroutine
	Other     *Goroutine
	Text      string
	Address   Word
	Size      int // in words
}

// EventKind says which fields of an Event are set.
type EventKind uint8

// The kinds of event.
const (
	Resumed      EventKind = iota // it begins to run, because it was chosen, woken or started
	Executing                     // it is about to try its next instruction, which may be a point that stops it
	Passed                        // it goes through the point at which it is
	Stopped                       // it has come to rest at a point, or fallen asleep
	Ended                         // it has returned
	Started                       // it has started Other
	Woke                          // it has woken Other, who slept on the variable or channel at Address
	Communicated                  // it has sent (Size 1) or received (Size 0) on the channel at Address
	Storing                       // it is about to write Size words at Address; for a map, that is its header
	Noted                         // the scenario says Text
	Printed                       // it prints Text
)

func (m *Machine) tell(event Event) {
	if m.Observer != nil {
		m.Observer(event)
	}
}
