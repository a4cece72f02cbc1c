package fuzz

import (
	"fmt"
	"go/format"
	"math/rand/v2"
	"path"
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
	pinned     []string // those of them that another worker relies on
}

func (w *worker) pinLast() { w.pinned = append(w.pinned, w.statements[len(w.statements)-1]) }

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
				p.workers[0].pinLast()
				taker.pinLast()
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

// source returns the program as a main package. Without a hazard, it panics with any outcome but the
// known ones.
func (p program) source(known []int) string {
	main := "func main() { run() }"
	if p.hazard == nil {
		main = "func main() { switch outcome := run(); outcome {\n"
		for _, outcome := range known {
			main += fmt.Sprintf("case %d:\n", outcome)
		}
		main += "default: panic(outcome) } }"
	}
	return goFile(`
		type node struct { value int; next *node }
		func (n *node) sum() int { if n == nil { return 0 }; return 1 + n.value + 4*n.next.sum() }
		` + p.declare("run", "\n") + "\n" + main)
}

func (p program) function(name string) string {
	return p.declare(name+"Run", "\npause()\n") + fmt.Sprintf("\nfunc %s() string { return strconv.Itoa(%[1]sRun()) }", name)
}

func (p program) right() bool { return p.hazard == nil }

func (p program) smaller() (programs []specimen) {
	for i, w := range p.workers {
		for j, statement := range w.statements {
			if !slices.Contains(w.pinned, statement) {
				q := p
				q.workers = slices.Clone(p.workers)
				q.workers[i].statements = slices.Delete(slices.Clone(w.statements), j, j+1)
				programs = append(programs, q)
			}
		}
	}
	return programs
}

// declare returns a function that runs the program and returns its outcome, with its variables.
func (p program) declare(name, betweenStatements string) string {
	var body strings.Builder
	for i, w := range p.workers {
		code := strings.ReplaceAll(strings.Join(w.statements, betweenStatements), "$see(", "seen = seen*5 + 1 + (")
		fmt.Fprintf(&body, "for range %d { all.Go(func() {\nseen := 0%s%s\ntotal.Add(int64(seen*seen*%d))\n}) }\n",
			w.copies, betweenStatements, code, 1+100*i)
	}
	var used []variable
	var setUp, finals string
	for _, v := range slices.Backward(variables) { // setting one up may mention an earlier one
		if slices.Contains(shared.FindAllString(body.String()+setUp, -1), "s."+v.name) {
			used, setUp = append(used, v), v.setUp+"\n"+setUp
			if v.final != "" {
				finals += "outcome = outcome*31 + " + v.final + "\n"
			}
		}
	}
	slices.Reverse(used)
	switch {
	case p.hazard == nil:
		body.WriteString("all.Wait()\noutcome = int(total.Load())\n" + finals)
	case !p.hazard.orphans:
		body.WriteString("all.Wait()\n")
	}
	globals, locals, reference := p.storage.declare(used, name)
	return fmt.Sprintf(`%s
		func %s() (outcome int) {
			var all sync.WaitGroup
			var total atomic.Int64
			%s
			%s
			return outcome
		}`, globals, name, locals, shared.ReplaceAllString(setUp+body.String(), reference))
}

// declare returns the declarations of the variables of the named function, outside and inside it, and
// what a snippet's s.NAME becomes.
func (s storage) declare(used []variable, function string) (globals, locals, reference string) {
	for _, v := range used {
		switch s {
		case inStruct:
			locals += v.name + " " + v.kind + "\n"
		case inPackage: // cleared, because a process runs the function many times
			globals += fmt.Sprintf("var %s_%s %s\n", function, v.name, v.kind)
			locals += fmt.Sprintf("%s_%s = *new(%s)\n", function, v.name, v.kind)
		default:
			locals += fmt.Sprintf("var %s %s; _ = &%[1]s\n", v.name, v.kind)
		}
	}
	switch s {
	case inStruct:
		return "", "s := new(struct {\n" + locals + "}); _ = s", "$0"
	case inPackage:
		return globals, locals, function + "_$1"
	}
	return "", locals, "$1"
}

var importPaths = []string{
	"bytes", "cmp", "context", "errors", "fmt", "iter", "math", "math/bits", "math/rand/v2", "os", "runtime", "slices", "sort",
	"strconv", "strings", "sync", "sync/atomic", "time", "unicode", "unicode/utf8", "turnstile/harness/prim",
}

var qualifier = regexp.MustCompile(`[^.\w]([a-z]+8?)\.[A-Z]`)

// goFile returns a file of package main that holds the declarations, and imports what they mention.
func goFile(declarations string) string {
	mentioned := map[string]bool{}
	for _, match := range qualifier.FindAllStringSubmatch(declarations, -1) {
		mentioned[match[1]] = true
	}
	text := "package main\n"
	for _, importPath := range importPaths {
		if mentioned[path.Base(strings.TrimSuffix(importPath, "/v2"))] {
			text += "import " + strconv.Quote(importPath) + "\n"
		}
	}
	text += declarations
	formatted, err := format.Source([]byte(text))
	if err != nil {
		return text // for the loader to say what is wrong
	}
	return string(formatted)
}
