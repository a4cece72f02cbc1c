package game_test

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
)

var kit = os.DirFS("../../..")

func load(t *testing.T, name, file string) *harness.Subject {
	ex, err := exercise.Read(kit, name)
	require.NoError(t, err)
	source, err := fs.ReadFile(kit, file)
	require.NoError(t, err)
	subject, err := harness.Load(kit, ex, harness.Files{ex.Stub(): source}, false)
	require.NoError(t, err)
	return subject
}

func opening(t *testing.T, game *harness.Game) []harness.Move {
	schedule, err := game.Opening()
	require.NoError(t, err)
	return schedule
}

// follow asks for the way from a schedule, and returns the position at its end.
func follow(t *testing.T, game *harness.Game, schedule []harness.Move) harness.Position {
	way, err := game.Way(t.Context(), schedule)
	require.NoError(t, err)
	require.NotEmpty(t, way.Fault)
	end, err := game.At(slices.Concat(schedule, slices.Concat(way.Turns...)))
	require.NoError(t, err)
	require.NotNil(t, end.Failure)
	assert.Equal(t, way.Fault, end.Failure.Fault)
	assert.True(t, end.Over)
	return end
}

// By default this plays one wrong solution for each kind of fault. With TURNSTILE_LONG it plays them all.
func TestTheWayLeadsToTheFault(t *testing.T) {
	names := []string{
		"reusablebarrier/self_resetting", "philosophers/left_then_right", "peterson/flags_alone", "barrier/closes_twice",
		"barrier/late_read", "mutexindex/never_closed", "fairreaderswriters/lightswitch", "signalling/polls", "multiplex/mutex",
	}
	var files []string
	for _, name := range names {
		files = append(files, path.Join("solutions", path.Dir(name), "testdata/wrong", path.Base(name)+".go"))
	}
	if os.Getenv("TURNSTILE_LONG") != "" {
		files, _ = fs.Glob(kit, "solutions/*/testdata/wrong/*.go")
	}
	// A walk always gets to its fault. A free game takes finer steps, which may be more than the search can
	// cover, and begins after the set-up, which a few faults have to interrupt.
	var outOfReach atomic.Int64
	t.Cleanup(func() {
		t.Logf("%d of %d faults are out of a free game's reach", outOfReach.Load(), len(files))
		assert.LessOrEqual(t, int(outOfReach.Load()), len(files)/40)
	})
	for _, file := range files {
		name := strings.Split(file, "/")[1]
		t.Run(name+"/"+path.Base(file), func(t *testing.T) {
			t.Parallel()
			subject := load(t, name, file)
			results, err := subject.Run(t.Context(), harness.Options{FailFast: true, Workers: 1})
			require.NoError(t, err)
			check := slices.IndexFunc(results, func(r harness.Result) bool { return r.Verdict == harness.Failed })
			if check < 0 {
				t.Skip("only a hidden check catches it")
			}

			token, err := harness.ParseToken(results[check].Trace.Token)
			require.NoError(t, err)
			walk, err := subject.Walk(t.Context(), token)
			if err != nil && results[check].Schedules > 0 {
				t.Skip(err)
			}
			require.NoError(t, err)
			assert.Equal(t, results[check].Trace.Hints, follow(t, walk, opening(t, walk)).Trace.Hints)

			if results[check].Schedules > 0 {
				return
			}
			game := subject.Play(check)
			way, err := game.Way(t.Context(), opening(t, game))
			require.NoError(t, err)
			if way.Fault == "" {
				outOfReach.Add(1)
				return
			}
			follow(t, game, opening(t, game))
		})
	}
}

func TestNoTurnsBreakARightSolution(t *testing.T) {
	for _, name := range []string{"reusablebarrier", "multiplex", "spinlock", "mutexindex"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			game := load(t, name, path.Join("solutions", name, name+".go")).Play(0)
			schedule, random := opening(t, game), rand.New(rand.NewPCG(1, 2))
			way, err := game.Way(t.Context(), schedule)
			require.NoError(t, err)
			assert.Equal(t, harness.Way{Proved: true}, way)
			for range 500 {
				position, err := game.At(schedule)
				require.NoError(t, err)
				require.Nil(t, position.Failure)
				if position.Over {
					assert.NotEmpty(t, position.Trace.Events)
					return
				}
				var choices [][]harness.Move
				for _, player := range position.Players {
					for _, turn := range player.Turns {
						assert.NotEmpty(t, turn.Label)
						choices = append(choices, turn.Moves)
					}
				}
				schedule = append(schedule, choices[random.IntN(len(choices))]...)
			}
			t.Error("the game never ends")
		})
	}
}

func TestASelectOffersEachReadyCase(t *testing.T) {
	subject, err := harness.LoadProgram(harness.Files{"main.go": []byte(`package main

var left, right = make(chan int, 1), make(chan int, 1)

func main() {
	select {
	case left <- 1:
	case right <- 2:
		<-left
	}
}
`)})
	require.NoError(t, err)
	game := subject.Play(0)
	start, err := game.At(nil)
	require.NoError(t, err)
	turns := start.Players[0].Turns
	require.Len(t, turns, 2)
	assert.Equal(t, []string{"case left <- 1:", "case right <- 2:"}, []string{turns[0].Label, turns[1].Label})
	assert.Len(t, start.Variables, 2)

	way, err := game.Way(t.Context(), turns[0].Moves)
	require.NoError(t, err)
	assert.True(t, way.Proved)
	end := follow(t, game, turns[1].Moves)
	assert.Equal(t, fault.Deadlock, end.Failure.Fault)
	assert.Equal(t, "waiting to receive from left", end.Players[0].Waiting)
}
