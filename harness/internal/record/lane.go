package record

import (
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// lane is what the recorder knows of one goroutine.
type lane struct {
	*vm.Goroutine
	id           int
	name         string      // once the run is over
	started      trace.Place // its go statement, if that is the student's
	fromSetup    bool        // a constructor started it
	startedAfter *action     // the last test of the goroutine that started it
	indirect     bool        // a library started it
	shown        bool        // it has a row
	ended        bool
	// The moves in which it started and ended.
	born, died int

	// Its latest call into the student's code.
	calls      int        // how many it has made, which is also the number of this one
	function   string     // empty for a function literal
	constructs bool       // the function makes the solution
	result     types.Type // of the function's first result, if it has one
	depth      int        // of that call's frame, or 0 when it has returned
	said       string     // the scenario's last words about it
	returned   bool       // the call has returned, and the scenario has said nothing since

	offers  []vm.Offer // of its latest select
	wait    *wait      // if it is blocked
	woken   *waking    // if it has been woken, and has had no row since
	holds   []*hold    // the locks that it holds, oldest first
	midLine bool       // its last print did not end a line
	pause   *pause     // if others are moving while it could

	// The student's line that it is on, and what it has met there.
	line     trace.Place
	operands []trace.Value // the locals that it has compared or indexed with
	tested   *action       // its last test, even one of locals alone
	deciding *decision     // the test that it is in the middle of

	// Of its latest panic.
	panicking  bool
	badOperand *badOperand
	readNil    *variable // the last that it found nil in its latest call
	bareCond   *variable // a Cond without a lock

	// Since the repetition began.
	moved  bool // it has taken a step
	served bool // a call of its has returned, or the scenario has reported progress for it
}

// wait is where a goroutine is blocked.
type wait struct {
	pos    token.Pos
	at     trace.Place
	caller trace.Place
	on     []*variable // nil for one that has no name
}

// waking is a wait that has ended, and has yet to get its row.
type waking struct {
	at       trace.Place
	inSelect bool      // at is the case of a select that was chosen, and not the line where it blocked
	closed   *variable // the channel whose closing ended it
}

// follow notices when the goroutine enters the student's code, which it reports, and when it returns.
func (l *lane) follow() (entered bool) {
	frames := l.Frames()
	if l.hasReturned() {
		l.leave()
	}
	if fn := frames[len(frames)-1].Func; l.depth == 0 && fn.Role == load.Student && fn.Source != nil {
		l.calls++
		l.depth, l.function, l.returned = len(frames), "", false
		if fn.Source.Parent() == nil {
			l.function = functionName(fn)
		}
		l.readNil = nil
		l.constructs = IsSettingUp(l.Goroutine)
		l.result = nil
		if results := fn.Source.Signature.Results(); results.Len() > 0 {
			l.result = results.At(0).Type()
		}
		return true
	}
	return false
}

// hasReturned reports whether it is out of its call, and follow has yet to notice.
func (l *lane) hasReturned() bool { return len(l.Frames()) < l.depth }

// leave ends its call, if it is in one, and notes where it left with any lock that the call took.
func (l *lane) leave() {
	if l.depth > 0 {
		for _, h := range l.holds {
			if h.call == l.calls {
				h.leftAt, h.leftAfter = l.line, l.lastTest()
			}
		}
		l.depth, l.returned, l.served = 0, !l.constructs, true
	}
}

// lastTest returns the last test of its latest call, or nil.
func (l *lane) lastTest() *action {
	if l.tested == nil || l.tested.call != l.calls {
		return nil
	}
	return l.tested
}

// offer returns the index of the case of its latest select that sends on or receives from a channel, or -1.
func (l *lane) offer(channel vm.Word, send bool) int {
	return slices.IndexFunc(l.offers, func(o vm.Offer) bool { return o.Channel == channel && o.Send == send })
}

// joins reports whether it waits for a WaitGroup.
func (l *lane) joins() bool {
	return l.wait != nil && len(l.wait.on) == 1 && l.wait.on[0] != nil && l.wait.on[0].kind == waitGroup
}

func (l *lane) inCall() bool { return l.depth > 0 }

// isTest reports whether it is the goroutine that directs a scenario.
func (l *lane) isTest() bool { return l.id == 0 && l.Name != "" }

// isHelper reports whether it only does a library's work, such as cancelling a context in time.
func (l *lane) isHelper() bool { return l.indirect && l.calls == 0 }

// isPendingTimer reports whether it only stands for a time.AfterFunc or a deadline that is yet to come.
func (l *lane) isPendingTimer() bool {
	op, _ := l.Next()
	return op == code.OpSleepTimed
}

func (l *lane) innermostLock() *variable {
	if len(l.holds) == 0 {
		return nil
	}
	return l.holds[len(l.holds)-1].lock
}

// nameLanes names the goroutines that no scenario has named after their functions: "worker2", "go1".
func nameLanes(lanes []*lane) {
	total, seen := map[string]int{}, map[string]int{} // of the goroutines without a name, by function
	given := map[string]int{}                         // how many share each of the scenario's names
	for _, l := range lanes {
		if l.Name == "" {
			total[l.function]++
		}
	}
	last := map[string]*lane{}
	for _, l := range lanes {
		switch {
		case l.Name != "":
			l.name = plain.Line(l.Name, trace.MaxName)
			// A goroutine that takes over from one that has ended plays the same part, under the same name.
			if former := last[l.Name]; former == nil || former.ended && former.died <= l.born {
				given[l.Name] = 0
			}
			last[l.Name] = l
			given[l.Name]++
			if given[l.Name] > 1 {
				l.name += "#" + strconv.Itoa(given[l.Name])
			}
		case l.id == 0:
			l.name = "main"
		case l.isHelper():
			l.name = "helper"
		case l.function != "" && total[l.function] == 1:
			l.name = l.function
		default:
			seen[l.function]++
			l.name = either(l.function == "", "go", l.function) + strconv.Itoa(seen[l.function])
		}
	}
}

func ids(lanes []*lane) []int {
	var ids []int
	for _, l := range lanes {
		ids = append(ids, l.id)
	}
	return ids
}
