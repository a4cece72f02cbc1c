package audit_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/audit"
	"turnstile/grader/scaffold"
	"turnstile/grader/tree/treetest"
)

const (
	referenceFile = "solutions/room/room.go"
	recordsFile   = "solutions/room/testdata/survivors.toml"
	wrongFile     = "solutions/room/testdata/wrong/polls.go"
	scenarioFile  = "scenarios/roomtest/roomtest.go"
	checksFile    = "exercises/room/checks_test.go"
)

// kit is a folder that holds the exercise that grade new lays out, and no other.
type kit struct {
	*testing.T
	dir string
}

func newKit(t *testing.T) kit {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(filepath.Join(dir, "scenarios/drive"), os.DirFS("../../scenarios/drive")))
	_, err := scaffold.New(dir, "room")
	require.NoError(t, err)
	return kit{t, dir}
}

func (k kit) write(file, text string) { treetest.Files{file: text}.WriteTo(k.T, k.dir) }

func (k kit) edit(file, old, replacement string) {
	text, err := os.ReadFile(filepath.Join(k.dir, file))
	require.NoError(k, err)
	require.Contains(k, string(text), old)
	k.write(file, strings.Replace(string(text), old, replacement, 1))
}

func (k kit) audit(options audit.Options) (output string, sound bool) {
	var out strings.Builder
	sound, err := audit.Kit(k.Context(), &out, os.DirFS(k.dir), nil, options)
	require.NoError(k, err)
	return out.String(), sound
}

func TestANewExercisePassesWithEveryMutantKilled(t *testing.T) {
	output, sound := newKit(t).audit(audit.Options{})
	assert.True(t, sound, output)
	assert.Regexp(t, `\nroom +1 +2 +4 +4 +0 +0\n`, output)
}

func TestEachMistakeIsReportedWithItsPlace(t *testing.T) {
	for _, c := range []struct{ file, old, replacement, want string }{
		{"exercises/room/room.go", `panic("TODO: make a room")`, "return nil", "exercises/room/room.go:1: the stub counts as started"},
		{"exercises/room/exercise.toml", "points", "pionts", `exercise.toml:6: unknown key "pionts"`},
		{"exercises/room/exercise.toml", "at most one", "only one", `exercise.toml: no wrong solution breaks the lesson "only one`},
		{checksFile, "drive.Basic(", "drive.Sample(", `room.go:1: empty bodies earn [\d.]+%`},
		{checksFile, "Any(4),", "Any(4), family.Users(3).Any(4),", "two checks are called"},
		{scenarioFile, "room.Leave()", "room.Exit()", `roomtest.go:\d+: r.room.Exit undefined`},
		{scenarioFile, "r.used = true", `panic("oops")`, `roomtest.go:\d+: .*oops`},
		{referenceFile, "NewSemaphore(1)", "NewSemaphore(2)", referenceFile + ":1: a right solution fails .* with safety"},
		{referenceFile, "NewSemaphore(1)", "NewSemaphore()", referenceFile + ":12: not enough arguments"},
		{wrongFile, "want: busy-wait", "want: race", wrongFile + `:3: wants \[race\], but shows \[busy-wait\]`},
		{wrongFile, "want: busy-wait", "", wrongFile + ":1: a wrong solution needs a line that names its fault"},
		{"exercises/room/exercise.toml", "spins = false", "spins = true", wrongFile + ":3: a wrong solution earns full marks"},
	} {
		k := newKit(t)
		k.edit(c.file, c.old, c.replacement)
		output, sound := k.audit(audit.Options{Quick: true})
		assert.False(t, sound, c.want)
		assert.Regexp(t, c.want, output)
	}
}

func TestASurvivorNeedsAReasonAndAReasonASurvivor(t *testing.T) {
	const survivor = "room.go: Room.Leave: drop `r.tidy()`"
	record := func(mutant, reason string) string {
		return "version = 1\n[[survivor]]\nreason = \"" + reason + "\"\nmutants = [\"" + mutant + "\"]\n"
	}
	k := newKit(t)
	k.edit(referenceFile, "{ r.empty.Signal() }", "{ defer r.empty.Signal(); r.tidy() }\nfunc (*Room) tidy() {}")
	for records, want := range map[string]string{
		"":                                  referenceFile + `:18: unexplained survivor "` + survivor,
		record(survivor, " "):               recordsFile + ":4: a survivor needs a reason",
		record("room.go: gone", "Because."): recordsFile + `:4: "room.go: gone" is no longer a survivor`,
		"version = 2":                       recordsFile + ":1: version 2 is newer",
	} {
		k.write(recordsFile, records)
		output, sound := k.audit(audit.Options{})
		assert.False(t, sound, want)
		assert.Contains(t, output, want)
	}

	k.write(recordsFile, record(survivor, "It does nothing."))
	output, sound := k.audit(audit.Options{Verbose: true})
	assert.True(t, sound, output)
	assert.Contains(t, output, survivor+"\n    It does nothing.\n")
}
