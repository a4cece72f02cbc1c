package trace

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"turnstile/harness/plain"
)

// A row has one event, so its text may run over the lanes to its right, and lanes can be narrow.
const (
	maxLanes    = 8 // with more goroutines, each row names its own
	minPitch    = 3
	maxPitch    = 12
	textRoom    = 28 // for the text of the last lane
	effectsRoom = 20
	maxMargin   = 12 // for the numbers of the rows
	maxEffects  = 4  // changes told in one row
)

// table lays rows out in lanes.
type table struct {
	*Trace
	width     int
	lanes     []int // the goroutines that have a row, or nil if they are too many
	margin    int   // the columns before the first lane
	pitch     int
	effectsAt int
	lastFile  int           // of the last place that was spelled
	callers   map[int]Place // the last that was spelled, by goroutine
}

func (t *Trace) table(rows []row, width int) []line {
	if len(rows) == 0 {
		return nil
	}
	tb := table{Trace: t, width: width, lastFile: -1, callers: map[int]Place{}}
	tb.measure(rows)
	lines := append(tb.outset(), tb.heading()...)
	for i, r := range rows {
		if r.repeats && (i == 0 || !rows[i-1].repeats) {
			lines = append(lines, tb.bracket("+-- "+t.repetition()+" "))
		}
		lines = append(lines, tb.lines(r)...)
	}
	if rows[len(rows)-1].repeats {
		lines = append(lines, tb.bracket("+"))
	}
	if isFolded(rows) {
		lines = append(lines, line{}.pad(tb.margin).add(faint, "(where the numbers skip, steps are folded away)"))
	}
	return lines
}

func (t *Trace) repetition() string {
	if t.OutOfSteps {
		return "and so it goes on"
	}
	return "this repeats for ever"
}

func (tb *table) measure(rows []row) {
	for _, r := range rows {
		if r.Kind != Gap && !slices.Contains(tb.lanes, r.Goroutine) {
			tb.lanes = append(tb.lanes, r.Goroutine)
		}
	}
	slices.Sort(tb.lanes)
	last := rows[len(rows)-1]
	tb.margin = len(strconv.Itoa(last.number)) + 3
	if last.repeats {
		tb.margin++
	}
	if len(tb.lanes) > maxLanes {
		tb.lanes = nil
	}
	room := tb.width - tb.margin - textRoom - effectsRoom
	tb.pitch = min(max(room/max(len(tb.lanes)-1, 1), minPitch), maxPitch)
	tb.effectsAt = tb.laneAt(len(tb.lanes)-1) + textRoom
	for _, r := range rows {
		tb.effectsAt = max(tb.effectsAt, tb.text(nil, r).width()+2)
	}
	tb.effectsAt, tb.lastFile = min(tb.effectsAt, tb.width-effectsRoom), -1
	clear(tb.callers)
}

func (tb *table) laneAt(lane int) int { return tb.margin + max(lane, 0)*tb.pitch }

// heading names the lanes. A name that is wider than its lane pushes the next onto a new line.
func (tb *table) heading() []line {
	lines := []line{nil}
	for lane, g := range tb.lanes {
		if lines[len(lines)-1].width() >= tb.laneAt(lane) {
			lines = append(lines, tb.guides(nil, lane))
		}
		l := &lines[len(lines)-1]
		*l = l.pad(tb.laneAt(lane)).add(bold, plain.Fit(tb.Name(g), textRoom-1))
	}
	l := &lines[len(lines)-1]
	*l = l.pad(max(tb.effectsAt, l.width()+1)).add(bold, "afterwards")
	return lines
}

// outset says how the solution was made and what its variables hold at first, as far as one line has room.
func (tb *table) outset() []line {
	l := line{}.pad(2).add(faint, "At first:")
	if len(tb.Setup) > 0 {
		made := "After " + strings.Join(tb.Setup, " and ")
		l = line{}.pad(2).add(faint, plain.Fit(made, tb.width-3)+":")
	}
	bare := l.width()
	seen := map[string]bool{}
	for _, e := range tb.Events {
		if e.Goroutine != tb.Events[0].Goroutine || e.Kind == Gap {
			break // what is made later is no part of the outset
		}
		for _, v := range e.Changes {
			if text := " " + v.String(); v.Quiet && !seen[v.Name] && v.telling() && l.width()+length(text) <= tb.width {
				l = l.add(faint, text)
			}
			seen[v.Name] = true
		}
	}
	if l.width() == bare && len(tb.Setup) == 0 {
		return nil
	}
	return []line{l}
}

// telling reports whether a first value is worth a mention. Locks are born unlocked, and channels open.
func (v Value) telling() bool { return v.Text != "" && v.Text != "unlocked" && v.Text != "open" }

// guides extends l up to a lane, with a rule in each lane before it.
func (tb *table) guides(l line, lane int) line {
	for i := range lane {
		l = l.pad(tb.laneAt(i)).add(faint, "|")
	}
	return l.pad(tb.laneAt(lane))
}

func (tb *table) bracket(label string) line {
	return line{}.add(yellow, label+strings.Repeat("-", max(tb.effectsAt-2-len(label), 0)))
}

// lines lays out one row. Its effects go on further lines if they do not fit beside it.
func (tb *table) lines(r row) []line {
	var edge line
	if r.repeats {
		edge = edge.add(yellow, "|")
	}
	if r.Kind == Gap {
		return []line{tb.gap(edge, r)}
	}
	if r.Kind == Prints {
		return tb.print(edge, r)
	}
	effects := tb.effects(r)
	lines := []line{tb.text(edge, r)}
	// Effects stand in their column, but move left rather than take another line.
	column := func(effects line) int { return min(tb.effectsAt, tb.width-effects.width()-len(effects)+1) }
	for i, effect := range effects {
		l := &lines[len(lines)-1]
		at, needed := l.width()+1, length(effect.text)
		if i == 0 {
			at, needed = max(l.width()+2, column(effects)), effects.width()+len(effects)-1
		}
		if at+needed > tb.width {
			lines = append(lines, tb.guides(slices.Clone(edge), slices.Index(tb.lanes, r.Goroutine)))
			l, at = &lines[len(lines)-1], column(effects[i:])
		}
		*l = l.pad(at)
		*l = l.add(effect.style, plain.Fit(effect.text, tb.width-l.width()))
	}
	return lines
}

// gap stands for steps that are left out, and gives the values that they leave behind.
func (tb *table) gap(edge line, r row) line {
	text := fmt.Sprintf("... %d %s left out ...", r.Omitted, agree(r.Omitted, "step", "steps"))
	l := edge.pad(tb.margin).add(faint, text)
	for _, v := range r.Changes[:min(len(r.Changes), maxEffects)] {
		if value := " " + v.String(); l.width()+length(value) <= tb.width {
			l = l.add(faint, value)
		}
	}
	return l
}

// print lays out a line of the student's output in full.
func (tb *table) print(edge line, r row) []line {
	lines := printLines(tb.start(edge, r), r.Text, tb.width)
	for i := 1; i < len(lines); i++ {
		lines[i] = append(slices.Clone(edge).pad(tb.margin), lines[i]...)
	}
	return lines
}

// printLines continues first with printed text. Further lines leave room for a margin.
func printLines(first line, text string, width int) []line {
	text = `prints "` + plain.Line(text, MaxPrint) + `"`
	var lines []line
	for room := width - first.width(); text != ""; first, room = nil, width-maxMargin {
		piece := plain.Prefix(text, room)
		if space := strings.LastIndex(piece, " "); len(piece) < len(text) && space > len(piece)/2 {
			piece = piece[:space+1]
		}
		lines, text = append(lines, first.add(green, piece)), text[len(piece):]
	}
	return lines
}

// start continues edge with the number of a row, up to the row's lane.
func (tb *table) start(edge line, r row) line {
	number, lane := strconv.Itoa(r.number), slices.Index(tb.lanes, r.Goroutine)
	l := tb.guides(edge.pad(tb.margin-2-len(number)).add(faint, number), lane)
	if lane < 0 {
		l = l.add(bold, plain.Fit(tb.Name(r.Goroutine), textRoom/2)+" ")
	}
	return l
}

// text continues edge with the number of a row, and what it does.
func (tb *table) text(edge line, r row) line {
	l := tb.start(edge, r)
	text, style := r.Text, cyan
	switch {
	case r.Kind == Prints: // which may run over the effects, and so must not move them
		return l
	case r.Kind == Wakes && r.from.Line == 0:
		text = "wakes"
	case r.At.Line != 0 && r.Kind != Says:
		l = l.add(faint, tb.place(r)+" ")
		text, style = tb.statement(r.At), normal
	}
	if r.Kind == Fails {
		style = red
	}
	room := tb.width - l.width()
	if length(text) > room && room-effectsRoom > textRoom { // it is cut anyway, so its effects may as well fit
		room -= effectsRoom + 2
	}
	return l.add(style, plain.Fit(text, room))
}

// place spells the place of a row: ":24", or ":20..24" for a stretch. The file is named when it is
// not that of the row before, and a helper's caller when it is not that of the goroutine's last row.
func (tb *table) place(r row) string {
	place := ":" + strconv.Itoa(r.At.Line)
	if r.from.Line != 0 && r.from.Line < r.At.Line && r.from.File == r.At.File {
		place = fmt.Sprintf(":%d..%d", r.from.Line, r.At.Line)
	}
	if r.At.File != tb.lastFile {
		place, tb.lastFile = tb.fileName(r.At)+place, r.At.File
	}
	if r.Caller != tb.callers[r.Goroutine] && r.from.Line == 0 {
		place, tb.callers[r.Goroutine] = place+from(r.Caller), r.Caller
	}
	return place
}

// effects returns what the row changed, a span for each thing.
func (tb *table) effects(r row) line {
	var effects line
	values := r.Changes
	if len(values) == 0 && len(r.Saw) > 0 {
		effects, values = effects.add(faint, "sees"), r.Saw
	}
	for i, v := range values {
		if i == maxEffects {
			effects = effects.add(faint, fmt.Sprintf("(%d more)", len(values)-i))
			break
		}
		effects = effects.add(normal, v.String())
	}
	if r.isCode() && r.Text != "" {
		effects = effects.add(normal, plain.Line(r.Text, MaxValue))
	}
	// Only a long list is cut short, so the unlisted goroutines belong to the longer of the two.
	moreWoken, moreStarted := r.Unlisted, 0
	if len(r.Started) > len(r.Woke) {
		moreWoken, moreStarted = 0, r.Unlisted
	}
	if len(r.Woke) > 0 {
		effects = effects.add(yellow, "wakes "+tb.namesAnd(r.Woke, moreWoken))
	}
	if len(r.Started) > 0 {
		effects = effects.add(yellow, "starts "+tb.namesAnd(r.Started, moreStarted))
	}
	switch {
	case r.Races:
		effects = effects.add(red, "<- races")
	case r.Kind == Sleeps && len(effects) > 0:
		effects = effects.add(yellow, "(blocked)")
	case r.Kind == Sleeps:
		effects = effects.add(yellow, "blocked")
	case r.Kind == Fails && r.At.Line != 0:
		effects = effects.add(red, "<- "+plain.Line(r.Text, MaxValue))
	case r.Kind == Fails:
		effects = effects.add(red, "<- wrong")
	}
	return effects
}
