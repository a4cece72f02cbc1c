package page_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/play"
	"turnstile/harness"
	"turnstile/harness/exercise"
)

// wrongBarrier tests the count in a second step, so the last two can both open the gate.
const wrongBarrier = `package barrier

import "sync/atomic"

type Barrier struct {
	n       int32
	arrived atomic.Int32
	gate    chan struct{}
}

func New(n int) *Barrier { return &Barrier{n: int32(n), gate: make(chan struct{})} }

func (b *Barrier) Wait() {
	b.arrived.Add(1) // <img src=x.png>
	if b.arrived.Load() == b.n {
		close(b.gate)
	}
	<-b.gate
}
`

// serveBarrier serves the first check of the barrier, which has two goroutines.
func serveBarrier(t *testing.T) string {
	kit := os.DirFS("../..")
	ex, err := exercise.Read(kit, "barrier")
	require.NoError(t, err)
	subject, err := harness.Load(kit, ex, harness.Files{ex.Stub(): []byte(wrongBarrier)}, false)
	require.NoError(t, err)
	server, err := play.Listen(0, ex.Name, []*harness.Game{subject.Play(0), subject.Play(1)}, 0)
	require.NoError(t, err)
	ctx, stop := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- server.Serve(ctx) }()
	t.Cleanup(func() {
		stop()
		assert.NoError(t, <-ended)
	})
	return server.URL()
}

func testBoard(t *testing.T, b *browser) {
	b.t = t
	address := serveBarrier(t)
	settle := func() {
		evaluate[bool](b, `new Promise(function poll(done) {
			if (document.querySelector("main").ariaBusy === "false") done(true); else setTimeout(poll, 5, done);
		})`)
	}
	press := func(keys string) {
		for _, key := range keys {
			b.press(string(key))
		}
		settle()
	}
	click := func(selector string) {
		b.click(selector)
		settle()
	}
	verdict := func() string { return b.texts(".verdict")[0] }
	shoot := func(name string) {
		if *screenshots != "" {
			b.screenshot(filepath.Join(*screenshots, name+".png"))
		}
	}
	// advance moves a goroutine until it is about to run a statement.
	advance := func(goroutine, statement string, move func(goroutine string)) {
		t.Helper()
		for range 8 {
			if offered := b.texts(".goroutine:nth-child(" + goroutine + ") button"); len(offered) > 0 && strings.Contains(offered[0], statement) {
				return
			}
			move(goroutine)
		}
		require.FailNow(t, "it never gets there", "%s: %v", statement, b.texts(".goroutine"))
	}
	playIntoFault := func(move func(goroutine string)) {
		advance("1", "if b.arrived.Load()", move)
		advance("2", "close(b.gate)", move)
		assert.Contains(t, b.texts(".variables tr"), "arrived\t2")
		advance("1", "close(b.gate)", move)
		assert.Equal(t, []string{"◀ G1, G2"}, b.texts(".code .who"))
		shoot("board")
		move("1")
		assert.Empty(t, verdict())
		move("2")
		assert.Regexp(t, `(?s)You broke a promise: nothing panics.*G2 panics at barrier.go:16: close of closed channel.*Hint:`, verdict())
		assert.Empty(t, b.texts(".goroutine button"))
	}

	b.prefer("light")
	b.visit(address)
	settle()
	require.Equal(t, []string{"G1", "G2"}, b.texts(".goroutine b"))
	assert.Contains(t, b.texts(".variables tr"), "arrived\t0")

	playIntoFault(func(goroutine string) { click(".goroutine:nth-child(" + goroutine + ") button") })
	shoot("board-fault")
	click("#undo")
	assert.Empty(t, verdict())
	assert.Contains(t, b.texts(".goroutine:nth-child(2) button")[0], "close(b.gate)")

	click("#restart")
	assert.Empty(t, b.texts(".timeline tbody tr"))
	b.prefer("dark")
	playIntoFault(press)
	shoot("board-dark")
	press("u")
	assert.Empty(t, verdict())

	// Once the first has tested the count alone, only the second can open the gate.
	press("r")
	advance("1", "<-b.gate", press)
	press("f")
	assert.Equal(t, []string{"No: every schedule from here keeps the promises."}, b.texts("output"))
	press("uf")
	assert.Regexp(t, `^Yes \(panic\)\. The fault is \d+ steps away`, b.texts("output")[0])
	assert.Len(t, b.texts(".goroutine button.next"), 1)
	press(strings.Repeat("n", 20))
	assert.Contains(t, verdict(), "nothing panics")

	assert.Empty(t, b.texts("img"))
	assert.Empty(t, b.problems)
	for _, request := range b.requests {
		assert.True(t, strings.HasPrefix(request, address), request)
	}
}
