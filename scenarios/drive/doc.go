// Package drive holds what every family of scenarios is built from.
//
// A family states its promises once, in a referee, and a [Client] tries that referee on every
// history of calls within a bound.
//
// # The referee
//
// A referee is a struct that holds one value of the solution, and counters that say who is waiting
// and who is inside. Its methods make a call, and judge the return. One more, given to
// [Client.OnSettle], judges who is still waiting once everything has settled.
//
//	var capacity = scenario.Promise{Clause: "at most n are inside", Fault: fault.Safety}
//
//	func (r *room) Enter(t *scenario.T) {
//		r.client.Step(t, "calls Enter")
//		r.waiting.Add(1)
//		r.solution.Enter()
//		r.waiting.Add(-1)
//		if r.inside.Add(1) > r.n {
//			t.Breaks(capacity, "%s got in, although the room was full.", t.Name())
//		}
//	}
//
// It assumes nothing about who calls when. Every value that its counters can take multiplies the
// states of a proof, so it keeps what is true now, and forgets how that came about.
//
// # The most general client
//
// A [Setup] makes a referee and starts the goroutines that use it. At each [Client.Step] a goroutine
// either goes on at any time, or pauses until everything has settled. So it may be slow, stay inside
// or come late, and a settle may fall anywhere. [Client.More] shares a number of turns out among the
// goroutines in every possible way.
//
// [Setup.Any] proves all such histories, [Setup.Long] samples long and lopsided ones, and
// [Setup.Rush] never settles, so that it also runs natively. [Both] puts two values side by side,
// [Line] keeps the order of waiting calls, and [Besiege], [Outpace] and [Rotation] look for starvation.
//
// # Scripts
//
// A [Script] fixes who calls when. It is for a first, simple failure and for large sizes, and uses the
// same referee. [Visit], [Stay], [Crowd] and [Puppet] are its parts.
package drive
