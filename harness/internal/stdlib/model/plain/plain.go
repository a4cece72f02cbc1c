// Package plain holds what models need to be pure code: accesses that can race, and values that are
// no part of a state.
package plain

import "errors"

// Canceled is context.Canceled.
var Canceled = errors.New("context canceled")

// Unshared belongs in a value that is not safe for concurrent use.
type Unshared struct{ used bool }

// Use races with any other Use that is not ordered with it.
func (u *Unshared) Use() { u.used = false }
