package exercise_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/exercise"
)

const (
	description = "title = \"Gate\"\npoints = 10\n"
	hint        = "<details><summary>Hint</summary>\n\nLook `here`.\n\n</details>\n"
)

func add(kit fstest.MapFS, name, description, task string) fstest.MapFS {
	kit["exercises/"+name+"/exercise.toml"] = &fstest.MapFile{Data: []byte(description)}
	kit["exercises/"+name+"/README.md"] = &fstest.MapFile{Data: []byte(task)}
	return kit
}

func TestReadTakesFilesAsNotepadSavesThem(t *testing.T) {
	notepad := func(text string) string { return "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") }
	task := "# Gate\n" + hint + "## Hints\n" + hint + hint + "\n## Reading\n" + hint
	kit := add(fstest.MapFS{}, "gate", notepad(description+"spins = true\n[rules]\nonly = ['prim.Flag']"), notepad(task))

	ex, err := exercise.Read(kit, "gate")

	require.NoError(t, err)
	assert.Equal(t, exercise.Exercise{
		Name: "gate", Title: "Gate", Points: 10, Spins: true,
		Rules: exercise.Rules{Only: []string{exercise.Flag}},
		Hints: []string{"Look `here`.", "Look `here`."},
	}, ex)
}

func TestMistakesHaveFileAndLine(t *testing.T) {
	for want, files := range map[string][2]string{
		`exercise.toml:3: unknown key "pionts"`:               {description + "pionts = 1"},
		`exercise.toml:4: unknown key "rules.ban"`:            {description + "[rules]\nban = []"},
		`exercise.toml:3: `:                                   {description + "order = ["},
		`exercise.toml:2: `:                                   {"title = 'x'\npoints = 'ten'"},
		`exercise.toml:1: the exercise needs a title`:         {"points = 1"},
		`exercise.toml:2: the exercise needs points`:          {"title = 'x'\npoints = -1"},
		`exercise.toml:3: version 3 is newer`:                 {description + "version = 3\nnovelty = 1"},
		`exercise.toml:5: unknown means of synchronisation`:   {description + "[rules]\nforbid = [\n'sync.Mutexx']"},
		`exercise.toml:4: "atomics" is both allowed and forb`: {description + "[rules]\nforbid = ['atomics']\nonly = ['atomics']"},
		`exercise.toml:3: a promise of the lesson is empty`:   {description + "lesson = ['']"},
		`exercise.toml:5: lesson must be the least and`:       {description + "lesson = ['x']\n[credit]\nlesson = [40]"},
		`README.md:7: a hint is written`:                      {description, "## Hints\n" + hint + "<details><summary>2</summary>\n" + hint},
	} {
		_, err := exercise.Read(add(fstest.MapFS{}, "gate", files[0], files[1]), "gate")
		assert.ErrorContains(t, err, "exercises/gate/"+want)
	}
}

func TestADescriptionReadsBackAsItWasWritten(t *testing.T) {
	want := exercise.Exercise{
		Name: "gate", Title: "Gate", Order: 3, Elective: true, Lesson: []string{"nobody starves"}, Points: 10,
		Rules:  exercise.Rules{Forbid: []string{exercise.Cond}, Only: []string{exercise.Mutex}},
		Credit: exercise.Credit{Lesson: exercise.Range{0, 25}},
	}
	text, err := want.Description()
	require.NoError(t, err)

	got, err := exercise.Read(add(fstest.MapFS{}, "gate", string(text), ""), "gate")

	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func TestUnknownExercise(t *testing.T) {
	kit := add(fstest.MapFS{}, "gate", description, "")
	for _, name := range []string{"", ".", "..", "other", "../exercises/gate", "gate/"} {
		_, err := exercise.Read(kit, name)
		assert.ErrorIs(t, err, exercise.ErrUnknown, name)
	}
}

func TestABrokenExerciseHidesNoOther(t *testing.T) {
	kit := fstest.MapFS{"exercises/helper/helper.go": {}, "exercises/README.md": {}}
	add(kit, "alpha", description+"order = 2", "")
	add(kit, "beta", "oops", "")
	add(kit, "gamma", description+"order = 1", "")
	add(kit, "Bad-Name", description, "")

	all, err := exercise.All(kit)

	require.Len(t, all, 2)
	assert.Equal(t, []string{"gamma", "alpha"}, []string{all[0].Name, all[1].Name})
	var broken exercise.Broken
	require.ErrorAs(t, err, &broken)
	require.Len(t, broken, 2)
	assert.Equal(t, []string{"Bad-Name", "beta"}, []string{broken[0].Exercise, broken[1].Exercise})
}

func TestTighten(t *testing.T) {
	type list = []string
	spin := exercise.Rules{Only: list{exercise.Flag, exercise.LoadsAndStores}}
	for _, c := range []struct {
		own, more exercise.Rules
		want      string
	}{
		{exercise.Rules{Forbid: list{exercise.WaitGroup}}, exercise.Rules{Only: list{exercise.Semaphore}}, "only prim.Semaphore; no sync.WaitGroup"},
		{spin, exercise.Rules{}, "only prim.Flag, loads-and-stores"},
		{spin, exercise.Rules{Only: list{exercise.Atomics, exercise.Mutex}}, "only loads-and-stores"},
		{spin, exercise.Rules{Forbid: list{exercise.Atomics}}, "only prim.Flag; no atomics"},
	} {
		got, err := c.own.Tighten(c.more)
		require.NoError(t, err)
		assert.Equal(t, c.want, got.String())
	}

	_, err := spin.Tighten(exercise.Rules{Only: list{exercise.Semaphore}})
	assert.ErrorContains(t, err, "nothing to synchronise with")
	_, err = spin.Tighten(exercise.Rules{Forbid: list{"locks"}})
	assert.ErrorContains(t, err, `unknown means of synchronisation "locks"`)
}
