// Package vm runs compiled Go one step at a time, on a state that can be saved and compared.
//
// The package knows nothing of search. It lists the [Move] values that a state allows, makes the one
// it is told to, and turns states into [State] values that are equal when the situations are.
//
// # Steps
//
// A point is an instruction before which the scheduler may switch, such as a Lock or a receive. A step
// takes one goroutine through one point, and through the plain code up to its next. Goroutines that the
// step wakes or starts run up to theirs too. Between steps, every goroutine therefore rests at a point,
// or is asleep. Start with step.go and points.go; moves.go lists what a state allows, and execute.go and
// compute.go are the interpreter.
//
// # Races
//
// A goroutine's footprint is what it has read and written since its last point. Two footprints that
// conflict are a race (races.go). A look is an operation that tells a goroutine how far another has got
// without ordering it after that one, as the length of a channel does. A program that has one also keeps
// a history of who comes after each access (history.go, handover.go).
//
// # States
//
// [Machine.Save] copies what is reachable in a fixed order, and sorts the goroutines, so that equal
// situations give equal words (save.go, copier.go, symmetry.go). [Machine.Load] goes back to a state.
// An [Expander] makes all the moves of a state, and can often recall them (parts.go, memo.go).
// [Counters] compares states as if the numbers that keep growing in them did not (counters.go).
//
// # Copies of a machine
//
// A fork is a second machine that can load the states of the first, on another processor if need be
// (fork.go). The machine keeps one to try steps out on (lookahead.go). It also keeps a checkpoint of
// itself just after Start, so that starting again costs only a copy (checkpoint.go).
//
// # Facts
//
// Steps are as long, and states as small, as what is known of the program allows. A step that shows an
// assumption to be wrong adds to the [Facts], and the search then starts again.
//
// # Work
//
// A search counts its budgets in [Machine.Work], so verdicts depend on it. A step that is recalled and a
// start from a checkpoint therefore add just as much as the real thing. The prices are in limits.go.
//
// docs/checker.md has a glossary.
package vm
