package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// Word is the unit of registers and of memory.
type Word = code.Word

// Reduction is a set of techniques that shrink a search without changing its verdict.
type Reduction uint8

// The reductions.
const (
	Symmetry     Reduction = 1 << iota // states are equal if they differ only in which goroutine is which
	Merging                            // an operation that commutes with all others joins its neighbour's step
	Immutability                       // reads of what is never written are not watched for races
	DeadValues                         // values are forgotten if dead (nothing reads them) or faint (only prints do)
	DelayLoops                         // a loop that only counts and yields is run once
	Footprints                         // only a program that has a look keeps a history of its accesses
	Memo                               // an Expander collapses states and remembers steps, which changes not even the Work

	AllReductions = Symmetry | Merging | Immutability | DeadValues | DelayLoops | Footprints | Memo
)

// Config says what a Machine runs, and who watches.
type Config struct {
	Argument int       // the index of the check to run; -1 describes them all, and runs no student's code
	Without  Reduction // the reductions to switch off
	Facts    *Facts    // which the machine adds to; nil starts with none

	// Recording makes the program format its prints, notes and names. It changes no step.
	Recording bool
	Print     func(stream int, text string)
	Observer  Observer // if set, objects never move
	Describe  func(Description)
}

// Description is a check as its scenario describes it.
type Description struct {
	Promise, Size string
	Search        int
	Basic, Hidden bool
}

// Machine is one running program. It is not safe for concurrent use.
type Machine struct {
	*Image
	Config

	// The state.
	mem        []Word
	goroutines []*Goroutine // in order of ID
	waits      []wait       // in order of arrival
	orphans    []access     // the last accesses of goroutines that have ended
	history    history
	solo       bool // no second goroutine has ever existed

	step
	nextID    int
	parent    *Machine // of a fork
	collectAt int      // the size of mem at which garbage is next collected
	texts     *texts
	spare     []*Goroutine // for reuse
	saver     saver
	loaded    loaded
	started   *checkpoint  // nil until there is one
	choices   []int        // the buffer that arms returns
	rivals    []*Goroutine // the buffer that rivalsOf returns
	ahead     lookAhead
	watchFunc uint32 // the ID of machine.Watch, once it has been looked for

	// Work counts the effort spent so far, in units of about one loop iteration.
	Work int

	_ [128]byte // keeps the next machine, which another processor may run, out of these cache lines
}

// New returns a machine that has yet to Start.
func New(image *Image, config Config) *Machine {
	if config.Facts == nil {
		config.Facts = NewFacts(image, config.Without)
	}
	return &Machine{Image: image, Config: config, texts: image.texts.extend()}
}

// Start runs the program from its beginning up to its first point, or goes back to a checkpoint of that.
func (m *Machine) Start() *Halt {
	if m.Argument < 0 {
		return m.start(m.BareMain)
	}
	if m.resumeCheckpoint() {
		return nil
	}
	work, lookAheadWork := m.Work, m.ahead.work
	again := len(m.mem) > 0 // many a machine starts only once, and would never use a checkpoint
	halt := m.start(m.Main)
	if again && halt == nil && m.Effects&Learned == 0 && m.unwatched() {
		m.takeCheckpoint(m.Work-work, m.ahead.work-lookAheadWork)
	}
	return halt
}

func (m *Machine) start(entry *code.Func) *Halt {
	if len(m.mem) < int(m.romEnd) || m.romEnd == 0 {
		m.mem = slices.Clone(m.initial)
	}
	m.mem = append(m.mem[:m.romEnd], m.initial[m.romEnd:]...)
	m.dropGoroutines()
	m.waits, m.orphans, m.solo, m.nextID = m.waits[:0], m.orphans[:0], true, 0
	m.collectAt = 2*len(m.mem) + smallHeap
	m.history.reset(m.Facts.needHistory())

	m.step = step{queue: m.queue[:0]}
	main := m.newGoroutine()
	main.Required = true
	m.push(main, entry)
	return m.runQueue(main, mergeOnly)
}

// Goroutines lists the goroutines that have not ended, in order of ID. A step invalidates the list.
func (m *Machine) Goroutines() []*Goroutine { return m.goroutines }

// Goroutine returns the goroutine with the given ID, or nil if there is none.
func (m *Machine) Goroutine(id int) *Goroutine {
	if id >= 0 && id < len(m.goroutines) && m.goroutines[id].ID == id {
		return m.goroutines[id]
	}
	if i, found := slices.BinarySearchFunc(m.goroutines, id, func(g *Goroutine, id int) int { return g.ID - id }); found {
		return m.goroutines[i]
	}
	return nil
}

// Born returns the ID that the next goroutine will get.
func (m *Machine) Born() int { return m.nextID }

// Finished reports whether every goroutine that must return has done so.
func (m *Machine) Finished() bool {
	return !slices.ContainsFunc(m.goroutines, func(g *Goroutine) bool { return g.Required })
}

func (m *Machine) uses(r Reduction) bool { return m.Without&r == 0 }
