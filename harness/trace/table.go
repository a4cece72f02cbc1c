package trace

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"turnstile/harness/plain"
)

// A line of the table has the number of its row in the margin, then what the row does in its goroutine's
// lane, and then its effects:
//
//	   G1          G2                          afterwards
//	4  :3 c.mutex.Signal()                     mutex=1
//	5  |           :1 c.mutex.Wait()           mutex=0
//
// Only one lane of a line has any text. That may run over the lanes to its right, so lanes can be narrow.
const (
	maxLanes     = 8 // with more goroutines, each row names its own
	minLaneWidth = 3
	maxLaneWidth = 12
	textRoom     = 28 // for the text of the last lane
	effectsRoom  = 20 // the least that is kept for the effects
	maxMargin    = 12 // for the numbers of the rows
	maxEffects   = 4  // changes told in one row
)

// table lays rows out in lanes.
type table struct {
	*Trace
	width     int
	lanes     []int // the goroutines that have a row, or nil if they are too many
	margin    int   // the columns before the first lane
	laneWidth int
	effectsAt int // the column at which the effects begin

	// A file or a caller is named only when it changes, so place remembers what it has named last.
	lastFile int
	callers  map[int]Place // by goroutine
}

// forgetPlaces makes the next row name its file and its caller.
func (tb *table) forgetPlaces() {
	tb.lastFile = -1
	tb.callers = map[int]Place{}
}

// table lays rows out as they are, under their heading, for a terminal of the given width.
func (t *Trace) table(rows []row, width int) []line {
	if len(rows) == 0 {
		return nil
	}
	tb := table{Trace: t, width: width}
	tb.measure(rows)
	tb.forgetPlaces()
	lines := append(tb.firstValues(), tb.heading()...)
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

// measure chooses the lanes, and the columns at which they and the effects begin.
func (tb *table) measure(rows []row) {
	for _, r := range rows {
		if r.Kind != Gap && !slices.Contains(tb.lanes, r.Goroutine) {
			tb.lanes = append(tb.lanes, r.Goroutine)
		}
	}
	slices.Sort(tb.lanes)
	last := rows[len(rows)-1]
	tb.margin = len(strconv.Itoa(last.number)) + 3 // one space before the number, and two after
	if last.repeats {
		tb.margin++ // for the edge of the bracket
	}
	if len(tb.lanes) > maxLanes {
		tb.lanes = nil
	}
	room := tb.width - tb.margin - textRoom - effectsRoom
	tb.laneWidth = min(max(room/max(len(tb.lanes)-1, 1), minLaneWidth), maxLaneWidth)
	tb.effectsAt = tb.laneAt(len(tb.lanes)-1) + textRoom
	tb.forgetPlaces()
	for _, r := range rows {
		tb.effectsAt = max(tb.effectsAt, tb.text(nil, r).width()+2)
	}
	tb.effectsAt = min(tb.effectsAt, tb.width-effectsRoom)
}

// laneAt returns the column at which a lane begins. A row without a lane, -1, begins where the first would.
func (tb *table) laneAt(lane int) int { return tb.margin + max(lane, 0)*tb.laneWidth }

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

// firstValues says how the solution was made and what its variables hold at first, as far as one line has room.
func (tb *table) firstValues() []line {
	l := line{}.pad(2).add(faint, "At first:")
	if len(tb.Setup) > 0 {
		made := "After " + strings.Join(tb.Setup, " and ")
		l = line{}.pad(2).add(faint, plain.Fit(made, tb.width-3)+":")
	}
	bare := l.width()
	seen := map[string]bool{}
	for _, e := range tb.Events {
		if e.Goroutine != tb.Events[0].Goroutine || e.Kind == Gap {
			break // the set-up is over once another goroutine runs
		}
		for _, v := range e.Changes {
			text := " " + v.String()
			if v.Quiet && !seen[v.Name] && !v.isObvious() && l.width()+plain.Width(text) <= tb.width {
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

// isObvious reports whether a first value goes without saying: locks begin unlocked, and channels open.
func (v Value) isObvious() bool { return v.Text == "" || v.Text == "unlocked" || v.Text == "open" }

// guides extends l up to a lane, with a rule in each lane before it.
func (tb *table) guides(l line, lane int) line {
	for i := range lane {
		l = l.pad(tb.laneAt(i)).add(faint, "|")
	}
	return l.pad(tb.laneAt(lane))
}

// bracket returns the rule above or below the rows that repeat.
func (tb *table) bracket(label string) line {
	return line{}.add(yellow, label+strings.Repeat("-", max(tb.effectsAt-2-len(label), 0)))
}

// lines lays out one row. Its effects go on further lines if they do not fit beside it. Each line of a row
// that repeats begins with an edge, which is the side of the bracket around those rows.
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
	spacedWidth := func(effects line) int { return effects.width() + len(effects) - 1 }
	// Effects stand in their column, but move left rather than take another line.
	column := func(effects line) int { return min(tb.effectsAt, tb.width-spacedWidth(effects)) }
	for i, effect := range effects {
		l := &lines[len(lines)-1]
		at, needed := l.width()+1, plain.Width(effect.text)
		if i == 0 { // they begin beside the row only if all of them fit there
			at, needed = max(l.width()+2, column(effects)), spacedWidth(effects)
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
		if value := " " + v.String(); l.width()+plain.Width(value) <= tb.width {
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
	room := width - first.width()
	for text != "" {
		piece := plain.Prefix(text, room)
		if space := strings.LastIndex(piece, " "); len(piece) < len(text) && space > len(piece)/2 {
			piece = piece[:space+1]
		}
		lines = append(lines, first.add(green, piece))
		text = text[len(piece):]
		first, room = nil, width-maxMargin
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
	case r.Kind == Prints: // only measure asks, and a long print must not push the column of effects aside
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
	if plain.Width(text) > room && room-effectsRoom > textRoom { // it is cut anyway, so its effects may as well fit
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
		place = tb.fileName(r.At) + place
		tb.lastFile = r.At.File
	}
	if r.Caller != tb.callers[r.Goroutine] && r.from.Line == 0 {
		place += fromCaller(r.Caller)
		tb.callers[r.Goroutine] = r.Caller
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
