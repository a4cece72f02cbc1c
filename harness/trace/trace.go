// Package trace holds a counterexample as data, and renders it.
package trace

// Trace is a schedule that shows a fault.
type Trace struct{}
