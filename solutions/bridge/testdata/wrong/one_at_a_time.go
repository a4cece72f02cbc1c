// The bridge is a mutex, though it could bear more.
//
// want: needless-wait

package bridge

import "turnstile/harness/prim"

type Bridge struct{ lane *prim.Semaphore }

func New(capacity int) *Bridge { return &Bridge{prim.NewSemaphore(1)} }

func (b *Bridge) Enter(side int) { b.lane.Wait() }

func (b *Bridge) Leave(side int) { b.lane.Signal() }
