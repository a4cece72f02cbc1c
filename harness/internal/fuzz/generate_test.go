package fuzz

import (
	"fmt"
	"go/format"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// program is a generated concurrent program. Without a hazard nothing can go wrong in it, but its
// outcome, a number made of all that its goroutines saw, depends on the schedule.
type program struct {
	hazard  *hazard
	workers []worker
	storage storage
}

// worker is a function that some identical goroutines run.
type worker struct {
	copies     int
	statements []string
}

// storage is where shared variables live.
type storage int

const (
	inStruct storage = iota
	inPackage
	inMain
	storages
)

type generator struct {
	*rand.Rand
	features []int // indices into features; few, so that the goroutines get in each other's way
}

func generate(seed uint64) program {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	g.features = g.Perm(len(features))[:1+g.IntN(3)]
	p := program{storage: storage(g.IntN(int(storages)))}
	for _, copies := range pick(g, [][]int{{1, 1}, {1, 1, 1}, {1, 2}, {1, 2}, {3}, {1, 1, 2}}) {
		p.workers = append(p.workers, worker{copies: copies})
	}

	// Events join the workers' code in one order, which is thus a schedule that does not deadlock.
	var events []func()
	add := func(w *worker, s snippet) { w.statements = append(w.statements, g.fill(s, -1, -1, 0)) }
	for i := range len(p.workers) + 1 + g.IntN(2) {
		events = append(events, func() { add(&p.workers[i%len(p.workers)], "$then") })
	}
	if takers := len(p.workers) - 1; takers > 0 {
		for _, kind := range g.Perm(len(handOvers))[:g.IntN(3)] {
			events = append(events, func() {
				taker := &p.workers[1+g.IntN(takers)]
				add(&p.workers[0], snippet(strings.ReplaceAll(string(handOvers[kind].give), "$n", strconv.Itoa(taker.copies))))
				add(taker, handOvers[kind].take)
			})
		}
	}
	if g.IntN(2) == 0 {
		p.hazard = &hazards[g.IntN(len(hazards))]
		risk := pick(g, p.hazard.snippets)
		g.features = append(g.features[:1], featuresUsedBy(risk)...)
		events = append(events, func() { add(&p.workers[g.IntN(len(p.workers))], risk) })
	}
	g.Shuffle(len(events), func(i, j int) { events[i], events[j] = events[j], events[i] })
	for _, event := range events {
		event()
	}
	return p
}

// size is about how many statements the program runs.
func (p program) size() (statements int) {
	for _, w := range p.workers {
		statements += w.copies * (1 + strings.Count(strings.Join(w.statements, ";"), ";"))
	}
	return statements
}

func pick[T any](g generator, from []T) T { return from[g.IntN(len(from))] }

var (
	hole   = regexp.MustCompile(`\$(k|held|then)`)
	shared = regexp.MustCompile(`\bs\.(\w+)`)
)

func featuresUsedBy(s snippet) (used []int) {
	names := shared.FindAllString(string(s), -1)
	for i, feature := range features {
		mentions := shared.FindAllString(fmt.Sprint(feature), -1)
		if slices.ContainsFunc(names, func(name string) bool { return slices.Contains(mentions, name) }) {
			used = append(used, i)
		}
	}
	return used
}

// fill fills the holes of s, a snippet of the feature own. The locks of the features up to held may
// be held around it.
func (g generator) fill(s snippet, held, own, depth int) string {
	const deepest = 2
	return hole.ReplaceAllStringFunc(string(s), func(name string) string {
		after := held
		switch name {
		case "$k":
			return strconv.Itoa(g.IntN(3))
		case "$held":
			after = own
		}
		allowed := slices.DeleteFunc(slices.Clone(g.features), func(feature int) bool { return feature <= after })
		if len(allowed) == 0 || depth == deepest {
			return ""
		}
		feature := pick(g, allowed)
		return g.fill(pick(g, features[feature]), after, feature, depth+1)
	})
}

var importPaths = []string{"context", "math/rand/v2", "runtime", "sync", "sync/atomic", "time", "turnstile/harness/prim"}

// source returns the program as Go. Without a hazard, it panics with any outcome but the known ones.
func (p program) source(known []int) string {
	var body strings.Builder
	for i, w := range p.workers {
		code := strings.ReplaceAll(strings.Join(w.statements, "\n"), "$see(", "seen = seen*5 + 1 + (")
		fmt.Fprintf(&body, "for range %d { all.Go(func() {\nseen := 0\n%s\ntotal.Add(int64(seen*seen*%d))\n}) }\n", w.copies, code, 1+100*i)
	}
	var fields, setUp, finals string
	for _, v := range slices.Backward(variables) { // setting one up may mention an earlier one
		if slices.Contains(shared.FindAllString(body.String()+setUp, -1), "s."+v.name) {
			fields, setUp = v.name+" "+v.kind+"\n"+fields, v.setUp+"\n"+setUp
			if v.final != "" {
				finals += "outcome = outcome*31 + " + v.final + "\n"
			}
		}
	}
	switch {
	case p.hazard == nil:
		fmt.Fprintf(&body, "all.Wait()\noutcome := int(total.Load())\n%sswitch outcome {\n", finals)
		for _, outcome := range known {
			fmt.Fprintf(&body, "case %d:\n", outcome)
		}
		body.WriteString("default: panic(outcome)\n}\n")
	case !p.hazard.orphans:
		body.WriteString("all.Wait()\n")
	}
	return p.frame(fields, setUp+body.String())
}

// frame puts the declarations around the body of main.
func (p program) frame(fields, body string) string {
	var global, local string
	switch p.storage {
	case inStruct:
		local = "s := new(struct {\n" + fields + "}); _ = s"
	case inPackage:
		global, body = "var (\n"+fields+")", shared.ReplaceAllString(body, "$1")
	default:
		local, body = "var (\n"+fields+")", shared.ReplaceAllString(body, "$1")
		for line := range strings.Lines(fields) {
			local += "; _ = &" + strings.Fields(line)[0]
		}
	}
	text := fmt.Sprintf(`
		type node struct { value int; next *node }
		func (n *node) sum() int { if n == nil { return 0 }; return 1 + n.value + 4*n.next.sum() }
		%s
		func main() {
			var all sync.WaitGroup
			var total atomic.Int64
			%s
			%s}`, global, local, body)
	header := "package main\n"
	for _, path := range importPaths {
		name := strings.TrimSuffix(path, "/v2")
		if regexp.MustCompile(`\b` + name[strings.LastIndex(name, "/")+1:] + `\.`).MatchString(text) {
			header += "import " + strconv.Quote(path) + "\n"
		}
	}
	formatted, err := format.Source([]byte(header + text))
	if err != nil {
		return header + text // for the loader to say what is wrong
	}
	return string(formatted)
}
