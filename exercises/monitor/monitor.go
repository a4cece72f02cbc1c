// Package monitor is Hoare's monitor, made from semaphores. README.md has the task.
package monitor

// Monitor lets one goroutine at a time be active inside.
type Monitor struct {
	// Your fields go here.
}

// Cond is a condition that goroutines inside a monitor can wait for.
type Cond struct {
	// Your fields go here.
}

// New returns a monitor with nobody inside.
func New() *Monitor {
	panic("TODO: make a monitor")
}

// Enter waits until the caller is the one goroutine that is active inside.
func (m *Monitor) Enter() {
	panic("TODO: enter the monitor")
}

// Leave gives the monitor up.
func (m *Monitor) Leave() {
	panic("TODO: leave the monitor")
}

// NewCond returns a new condition of the monitor.
func (m *Monitor) NewCond() *Cond {
	panic("TODO: make a condition")
}

// Wait gives the monitor up until a Signal hands it back.
func (c *Cond) Wait() {
	panic("TODO: wait for a signal")
}

// Signal lets one waiter run at once, if there is one. The caller resumes before any newcomer
// enters.
func (c *Cond) Signal() {
	panic("TODO: hand the monitor to a waiter")
}
