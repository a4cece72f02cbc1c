package record

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// whyItStarves explains a starvation from both sides: why one waits, and why the others need not.
func (e *ending) whyItStarves() string {
	switch {
	case len(e.draft.LeftOut) > 0:
		return e.tellStarving(e.lanes[e.draft.LeftOut[0]])
	case e.suspect != nil && e.suspect.inCall():
		return e.tellStarving(e.suspect)
	}
	if named := e.namedLanes(); len(named) > 0 && named[0].inCall() {
		return e.tellStarving(named[0])
	}
	return "" // the suspect is one who has overtaken
}

// tellStarving says why l keeps waiting, and then which test lets another skip the wait.
func (e *ending) tellStarving(l *lane) string {
	if i := e.actions.latest(func(a action) bool { return a.by == l && a.verb == wakesUp }); i >= 0 && (e.actions[i].repeats || !e.repeating) {
		if j := e.reasonToWait(l); j >= 0 {
			return sentences(fmt.Sprintf("%s is woken at %s, but gains nothing by having waited: when it last looked, %s.",
				l.name, e.line(e.actions[i].at), e.tellTest(e.actions[j])), e.tellLastChange(j))
		}
	}
	var own string
	if l.wait != nil && len(l.wait.on) == 1 && l.wait.on[0] != nil {
		own = cmp.Or(e.tellSkippedSignal(l, l.wait.on[0]), e.tellWokenAhead(l))
	}
	if own == "" {
		own = e.tellWaiting(l)
	}
	if i := e.retry(l); own == "" && i >= 0 {
		own = sentences(fmt.Sprintf("%s goes round again because %s.", l.name, e.tellTest(e.actions[i])), e.tellLastChange(i))
	}
	i := e.actions.latest(func(a action) bool {
		if a.by == l || a.verb != tests {
			return false
		}
		_, skipped := a.decision.skipped(isWait)
		return skipped && !strings.Contains(own, e.quote(a.decision.expr))
	})
	if i < 0 {
		return own
	}
	return sentences(own, fmt.Sprintf("Meanwhile %s need not wait, because %s.", e.actions[i].by.name, e.tellTest(e.actions[i])))
}

// tellWokenAhead looks for a goroutine that came after l to wait at the same line, and was woken first.
func (e *ending) tellWokenAhead(l *lane) string {
	since := e.actions[e.fellAsleep(l)+1:]
	for i, woken := range slices.Backward(since) {
		if woken.verb == wakesUp && woken.at == l.wait.at && since[:i].latest(func(a action) bool { return a.by == woken.by && a.verb == sleeps }) >= 0 {
			return fmt.Sprintf("%s came to %s after %s, but %s wakes it first, at %s.", woken.by.name, e.line(woken.at), l.name, since[i+1].by.name, e.cite(since[i+1]))
		}
	}
	return ""
}
