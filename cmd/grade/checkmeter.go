package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/mattn/go-isatty"

	"turnstile/harness/plain"
)

// searchMeter keeps count of how far a search has got, and shows that on a terminal if it takes long.
type searchMeter struct {
	mutex             sync.Mutex
	terminal          io.Writer // nil if there is none
	name              string    // empty between searches
	states, schedules int
	due               time.Time // of the next drawing
	drawn             int       // the width of what is on the screen
}

const (
	meterDelay   = time.Second
	meterRefresh = 200 * time.Millisecond
	meterName    = 28 // characters, so that the line fits 80 columns
)

func newSearchMeter() *searchMeter {
	if isatty.IsTerminal(os.Stderr.Fd()) {
		return &searchMeter{terminal: os.Stderr}
	}
	return new(searchMeter)
}

func (m *searchMeter) update(name string, states, schedules int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if name != m.name {
		m.due = time.Now().Add(meterDelay)
	}
	m.name, m.states, m.schedules = name, states, schedules
	if now := time.Now(); now.After(m.due) {
		m.due = now.Add(meterRefresh)
		m.draw(fmt.Sprintf("checking %s: %d states, %d schedules", plain.Line(name, meterName), states, schedules))
	}
}

func (m *searchMeter) draw(text string) {
	if m.terminal != nil && m.drawn+len(text) > 0 {
		fmt.Fprintf(m.terminal, "\r%-*s\r", m.drawn, text)
		m.drawn = len(text)
	}
}

func (m *searchMeter) clear() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.draw("")
}

// finish says that a search has ended.
func (m *searchMeter) finish() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.name = ""
	m.draw("")
}

// interruption returns the error for a Ctrl-C, which says how far the current search had got.
func (m *searchMeter) interruption() error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.name == "" {
		return errors.New("interrupted")
	}
	return fmt.Errorf("interrupted in %s, after %d states and %d schedules: --max-states sets a smaller budget", m.name, m.states, m.schedules)
}
