package fuzz

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// timed is a generated program of sleeps, timers and deadlines. The checker runs it on its virtual clock,
// and Go in a bubble of testing/synctest. Its outcome is what each goroutine notes.
type timed struct {
	workers [][]string
	// stamps says that the notes have the time in them. Without, the checker's clock stands still, and
	// they have their place among all the notes.
	stamps bool
}

// waits cannot go wrong. In them $d is a few seconds, and note takes a small number.
var waits = []string{
	"time.Sleep($d); note(0)",
	"time.Sleep($d - time.Second); note(0)",
	"<-time.After($d); note(1)",
	"select { case <-time.After($d): note(1); case <-time.After($d): note(2) }",
	"select { case meet <- 1: note(1); case <-time.After($d): note(2) }",
	"select { case <-meet: note(1); case <-time.After($d): note(2) }",
	"{ t := time.NewTimer($d); time.Sleep($d); select { case v := <-t.C: note(due(v)); default: note(9) } }",
	"{ t := time.NewTimer($d); time.Sleep($d); if t.Reset($d) { note(1) }; note(due(<-t.C)) }",
	"{ t := time.NewTicker($d); time.Sleep($d); note(due(<-t.C)); time.Sleep($d); note(due(<-t.C)); t.Stop() }",
	"{ t := time.NewTicker($d); <-t.C; t.Reset($d); note(due(<-t.C)) }",
	"select { case v := <-ticker.C: note(due(v)); case <-time.After($d): note(9) }",
	"select { case v := <-timer.C: note(due(v)); case <-time.After($d): note(9) }",
	"if timer.Reset($d) { note(1) }",
	"if timer.Stop() { note(1) }",
	"{ c := make(chan int); t := time.AfterFunc($d, func() { close(c) }); time.Sleep($d); if !t.Stop() { <-c; note(1) } }",
	"{ c := make(chan int, 2); t := time.AfterFunc($d, func() { c <- 1 }); time.Sleep($d); if !t.Reset($d) { <-c }; note(<-c) }",
	"{ c, stop := context.WithTimeout(ctx, $d); <-c.Done(); note(len(c.Err().Error())); stop() }",
	"{ c, stop := context.WithTimeout(ctx, $d); time.Sleep($d); if c.Err() != nil { note(1) }; stop() }",
	"{ c, stop := context.WithTimeoutCause(ctx, $d, errBase); <-c.Done(); note(len(context.Cause(c).Error())); stop() }",
	"select { case <-ctx.Done(): note(1); case <-time.After($d): note(2) }",
	"cancel()",
}

// stampedWaits read the clock.
var stampedWaits = []string{
	"{ c, stop := context.WithDeadline(ctx, start.Add($d)); <-c.Done(); note(len(c.Err().Error())); stop() }",
	"{ c, stop := context.WithTimeout(ctx, $d); deadline, _ := c.Deadline(); note(due(deadline)); stop() }",
	"time.Sleep(time.Until(start.Add($d))); note(0)",
}

func generateTimed(seed uint64) timed {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 3))}
	p := timed{stamps: g.IntN(2) == 0}
	choices := waits
	if p.stamps {
		choices = slices.Concat(waits, stampedWaits)
	}
	for range 1 + g.IntN(3) {
		var statements []string
		for range 1 + g.IntN(2) {
			statement := pick(g, choices)
			for strings.Contains(statement, "$d") {
				statement = strings.Replace(statement, "$d", strconv.Itoa(1+g.IntN(4))+"*time.Second", 1)
			}
			statements = append(statements, statement)
		}
		p.workers = append(p.workers, statements)
	}
	return p
}

func (p timed) function(name string) string {
	clock := "var turn atomic.Int32; now := func() int { return int(turn.Add(1)) }; due := func(time.Time) int { return 0 }"
	if p.stamps {
		clock = "start := time.Now(); due := func(t time.Time) int { return int(t.Sub(start) / time.Second) }; now := func() int { return due(time.Now()) }"
	}
	var body strings.Builder
	for i, statements := range p.workers {
		fmt.Fprintf(&body, "all.Go(func() {\nnote := func(n int) { notes[%d] += fmt.Sprint(n, \"@\", now(), \" \") }; _ = note\npause()\n%s\n})\n",
			i, strings.Join(statements, "\npause()\n"))
	}
	return fmt.Sprintf(`func %s() string {
		%s
		var all sync.WaitGroup
		var notes [3]string
		meet, timer, ticker := make(chan int), time.NewTimer(3*time.Second), time.NewTicker(2*time.Second)
		ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
		defer cancel()
		_, _, _, _, _, _ = due, now, meet, timer, ticker, ctx
		%s all.Wait()
		return strings.Join(notes[:], "|")
	}`, name, clock, body.String())
}

func (p timed) right() bool { return true }

func (p timed) smaller() (programs []specimen) {
	for i, statements := range p.workers {
		for j := range statements {
			workers := slices.Clone(p.workers)
			workers[i] = slices.Delete(slices.Clone(statements), j, j+1)
			programs = append(programs, timed{workers, p.stamps})
		}
	}
	return programs
}
