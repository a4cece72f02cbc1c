// Package drive holds what every family of scenarios is built from.
//
// A family is a package beside this one, with the checks of one exercise or of a few related ones. It
// states its promises once, in a referee, and a [Client] tries that referee on every history of calls
// within a bound. Package rings is the shortest family, and a good one to read first. In this package,
// start with setup.go and client.go.
//
// At a settle, the scenario waits until no goroutine can get any further: each is asleep, spinning, or
// held back by the test. Only then is it certain that a call which has not returned is waiting, and
// is not just slow.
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
// Counters never race. So most referees also have a field that is marked "plain": an ordinary variable
// that stands for the data which the solution protects. One user writes it before it lets another go
// on, and that one then reads or writes it. If the solution does not order the two, the checker reports
// a data race. Only the accesses matter, which is why some of these fields never change their value.
//
// # The most general client
//
// A [Setup] makes a referee and starts the goroutines that use it. At each [Client.Step] a goroutine
// either goes on at any time, or pauses until everything has settled. So it may be slow, stay inside
// or come late, and a settle may fall anywhere. A turn is one use of the solution, such as a call, or
// a visit from Lock to Unlock. [Client.More] shares a number of turns out among the goroutines in every
// possible way.
//
// [Setup.Any] proves all such histories, [Setup.Long] samples long and lopsided ones, and
// [Setup.Rush] never settles, so that it also runs natively. [Both] puts two values side by side,
// [Line] keeps the order of waiting calls, and [Besiege], [Outpace] and [Rotation] look for starvation.
//
// So the check family.Users(2, 4).Any(6) reads: the setup Users at those sizes, under every history of
// six turns. The number of turns is 0 where the setup itself fixes how many calls are made.
//
// # Scripts
//
// A [Script] fixes who calls when. It is for a first, simple failure and for large sizes, and uses the
// same referee. It is built from [Visit], [Stay], [Crowd] and [Puppet].
package drive
