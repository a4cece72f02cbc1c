package page_test

import (
	"flag"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/page"
	"turnstile/harness/fault"
	"turnstile/harness/trace"
)

var screenshots = flag.String("screenshots", "", "write a light and a dark screenshot into this `folder`")

// embrace is a deadlock of two goroutines over two locks. Every text of it ends in suffix.
func embrace(suffix string) trace.Failure {
	at := func(line int) trace.Place { return trace.Place{Line: line} }
	lock := func(name, text string, queue ...int) []trace.Value {
		return []trace.Value{{Name: name + suffix, Text: text + suffix, Sync: true, Queue: queue, Quiet: queue != nil}}
	}
	count := func(text string) []trace.Value { return []trace.Value{{Name: "count" + suffix, Text: text}} }
	return trace.Failure{
		Check: "both get through" + suffix, Fault: fault.Deadlock, Message: "A and B wait for each other." + suffix,
		Trace: &trace.Trace{
			Token:      "token",
			Goroutines: []trace.Goroutine{{Name: "A" + suffix}, {Name: "B" + suffix}},
			Files: []trace.File{{Name: "pair.go" + suffix, Lines: map[int]string{
				1: "func pass(first, second *sync.Mutex) {" + suffix, 2: "\tfirst.Lock()" + suffix, 3: "\tcount++", 4: "\tsecond.Lock()",
			}}},
			Events: []trace.Event{
				{Kind: trace.Says, Text: "calls pass" + suffix, Changes: count("0")},
				{Kind: trace.Syncs, At: at(2), Changes: lock("left", "locked")},
				{Kind: trace.Runs, At: at(3), Changes: count("1")},
				{Goroutine: 1, Kind: trace.Syncs, At: at(2), Changes: lock("right", "locked")},
				{Goroutine: 1, Kind: trace.Prints, At: at(3), Text: "nearly" + suffix},
				{Goroutine: 1, Kind: trace.Sleeps, At: at(4), Changes: lock("left", "locked", 1)},
				{Kind: trace.Sleeps, At: at(4), Changes: lock("right", "locked", 0)},
			},
			Waits: []trace.Wait{
				{Goroutine: 0, At: at(4), For: "right" + suffix, Why: "waiting for right" + suffix, HeldBy: []int{1}},
				{Goroutine: 1, At: at(4), For: "left" + suffix, Why: "waiting for left" + suffix, HeldBy: []int{0}},
			},
			Hints: []string{"Take the locks in one order." + suffix},
		},
	}
}

func submission(suffix string, failures ...trace.Failure) page.Submission {
	return page.Submission{ID: "student-a" + suffix, Path: suffix, Score: 2.5, MaxScore: 20, Exercises: []page.Exercise{
		{Name: "pair" + suffix, Status: "failed" + suffix, Score: 2.5, MaxScore: 10, Failures: failures,
			Checks: []page.Check{{Name: "both get through" + suffix, Verdict: "failed" + suffix, Message: suffix}}},
		{Name: "other", Status: "rejected", MaxScore: 10, Message: "other.go:3: undefined: x" + suffix},
	}}
}

func write(t *testing.T, submissions ...page.Submission) string {
	var html strings.Builder
	require.NoError(t, page.Write(&html, submissions))
	return html.String()
}

func TestWithheldTraceShowsPromiseAndFault(t *testing.T) {
	html := write(t, submission("", trace.Failure{Check: "nobody starves", Hidden: true, Fault: fault.Starvation}))
	assert.Contains(t, html, "starvation</span> nobody starves")
	assert.Contains(t, html, "2.5 / 20")
	assert.NotContains(t, html, `<div class="player">`)
}

func TestLongTextIsCut(t *testing.T) {
	huge := strings.Repeat("x", 1<<20)
	assert.Less(t, len(write(t, submission(huge, trace.Failure{Check: huge, Message: huge}))), 50_000)
}

func TestTheGraphCountsUnlistedGoroutines(t *testing.T) {
	f := embrace("")
	f.Trace.Goroutines = append(f.Trace.Goroutines, trace.Goroutine{Name: "C"}, trace.Goroutine{Name: "D"})
	f.Trace.Waits[0].Unlisted = 7
	f.Trace.Waits = append(f.Trace.Waits, trace.Wait{Goroutine: 2, For: "left", Unlisted: 500}, trace.Wait{Goroutine: 3, For: "left"})
	html := write(t, submission("", f))
	assert.Contains(t, html, `{"goroutines":"7 more like A","resource":"right"}`)
	assert.Contains(t, html, `{"goroutines":"C and 501 more","resource":"left"}`)
}

func TestInBrowser(t *testing.T) {
	b := startBrowser(t)
	show := func(name string, submissions []page.Submission, test func(t *testing.T)) {
		t.Run(name, func(t *testing.T) {
			b.t = t
			address := b.open(write(t, submissions...))
			test(t)
			assert.Equal(t, []string{address}, b.requests)
			assert.Empty(t, b.problems)
		})
	}

	show("stepping", []page.Submission{submission("", embrace(""))}, func(t *testing.T) {
		assert.Equal(t, []string{"", "A", "B"}, b.texts(".timeline th"))
		assert.Equal(t, []string{"count\t0"}, b.texts(".variables tr"))

		b.press("ArrowRight")
		b.press("ArrowRight")
		assert.Equal(t, []string{"Step 3 of 7"}, b.texts("output"))
		assert.Equal(t, []string{"count\t0 → 1"}, b.texts(".variables .changed"))
		assert.Contains(t, b.texts(".code [aria-current]")[0], "count++")

		b.click(".timeline tbody tr:nth-child(6)")
		assert.Equal(t, []string{"left\tlocked\tqueue: B", "right\tlocked"}, b.texts(".queues tr"))
		b.press("Home")
		assert.Empty(t, b.texts(".queues tr"))
		b.click("button[data-key=End]")
		b.press("ArrowRight")
		assert.Equal(t, []string{"Step 7 of 7"}, b.texts("output"))

		assert.Equal(t, []string{"A", "right", "B", "left"}, b.texts(".graph text"))
		assert.Len(t, b.texts(".graph .cycle"), 4)

		var papers []string
		for _, scheme := range []string{"light", "dark"} {
			b.prefer(scheme)
			papers = append(papers, evaluate[string](b, "getComputedStyle(document.body).backgroundColor"))
			if *screenshots != "" {
				b.screenshot(filepath.Join(*screenshots, scheme+".png"))
			}
		}
		assert.NotEqual(t, papers[0], papers[1])
	})

	loop := embrace("")
	loop.Fault, loop.Trace.Repeats = fault.Livelock, 2
	show("a repetition goes round", []page.Submission{submission(""), submission("", loop)}, func(t *testing.T) {
		assert.Empty(t, b.texts(".timeline"), "a failure is drawn when it is opened")
		b.click(".failure summary")
		b.click("button[data-key=End]")
		b.press("ArrowRight")
		assert.Equal(t, []string{"Step 6 of 7"}, b.texts("output"))
	})

	crowd := embrace("")
	crowd.Trace.Events = []trace.Event{
		{Kind: trace.Says, Woke: []int{1}, Unlisted: 200},
		{Kind: trace.Says, Woke: []int{1}, Started: []int{0, 1}, Unlisted: 300},
	}
	show("unlisted goroutines are counted", []page.Submission{submission("", crowd)}, func(t *testing.T) {
		assert.Equal(t, []string{"wakes B and 200 more", "wakes B starts A, B and 300 more"}, b.texts(".timeline .effects"))
	})

	late := submission("", embrace(""))
	late.Exercises = append(slices.Repeat([]page.Exercise{{Name: "fine", Status: "passed"}}, 20), late.Exercises...)
	show("it opens on the first failure", []page.Submission{late}, func(t *testing.T) {
		assert.Less(t, evaluate[float64](b, `document.querySelector(".timeline").getBoundingClientRect().top`), 400.0)
	})

	t.Run("play", func(t *testing.T) { testBoard(t, b) })

	const markup = `</script>"><img src=x.png><script>console.log(1)</script><!--`
	show("markup stays text", []page.Submission{submission(markup, embrace(markup))}, func(t *testing.T) {
		b.click("button[data-key=End]")
		assert.Empty(t, b.texts("img"))
		assert.Len(t, b.texts("script"), 1)
		assert.Equal(t, "A"+markup, b.texts(".timeline th")[1])
		assert.Equal(t, []string{"A and B wait for each other." + markup}, b.texts(".sentence"))
	})
}
