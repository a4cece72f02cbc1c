package course_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"turnstile"
	"turnstile/grader/course"
	"turnstile/grader/report"
	"turnstile/harness/exercise"
)

func read(t *testing.T, text string) (course.Course, error) {
	path := filepath.Join(t.TempDir(), "course.toml")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	return course.Read(turnstile.Kit(), path)
}

const full = `version = 1
title = "Systèmes"
hidden = "trace"
exercises = ["reusablebarrier", "Barrier", "peterson"]

[rules]
only = ["prim.Semaphore"]

[exercise.barrier]
points = 25

[exercise.peterson.rules]
`

func TestACourseChoosesExercisesPointsAndRules(t *testing.T) {
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(full)
	require.NoError(t, err)
	for saved, text := range map[string]string{
		"plain": full, "CRLF": strings.ReplaceAll(full, "\n", "\r\n"), "BOM": "\ufeff" + full,
		"UTF-16": wide, "Windows-1252": strings.ReplaceAll(full, "è", "\xe8"),
	} {
		c, err := read(t, text)
		require.NoError(t, err, saved)
		assert.Equal(t, "Systèmes", c.Title, saved)
		assert.Equal(t, saved == "Windows-1252", len(c.Notes) == 1, saved)
		assert.Equal(t, report.RevealTrace, c.Hidden)
		require.Equal(t, []string{"reusablebarrier", "barrier", "peterson"}, c.Names())
		assert.Equal(t, 25, c.Exercises[1].Points)
		assert.Equal(t, "only prim.Semaphore; no sync.WaitGroup", c.Exercises[1].Rules.String())
		assert.True(t, c.Exercises[2].Rules.Allows(exercise.LoadsAndStores), "its own rules exempt it from the course's")
		assert.False(t, c.Exercises[2].Rules.Allows(exercise.Mutex), "but not from the exercise's")
	}
}

func TestACourseSetsCreditAndHints(t *testing.T) {
	c, err := read(t, `hints = 1
exercises = ["barrier", "monitor"]
[credit]
flawed = [50, 90]
lesson = [40, 80]
[exercise.monitor.credit]
lesson = [0, 0]`)
	require.NoError(t, err)
	assert.Equal(t, exercise.Credit{Flawed: exercise.Range{50, 90}, Lesson: exercise.Range{40, 80}}, c.Exercises[0].Credit)
	assert.Equal(t, exercise.Credit{Flawed: exercise.Range{50, 90}, Lesson: exercise.Range{0, 0}}, c.Exercises[1].Credit)
	assert.Len(t, c.Exercises[0].Hints, 1)
}

func TestAnEmptyFileIsTheDefaultCourse(t *testing.T) {
	whole, err := course.Default(turnstile.Kit())
	require.NoError(t, err)
	c, err := read(t, "")
	require.NoError(t, err)
	assert.Equal(t, whole, c)
}

func TestAMistakeNamesItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"\ntitel = 'x'":                                            `:2: unknown key "titel"`,
		"[exercise.barrier]\n\npoint = 3":                          `:3: unknown key "exercise.barrier.point"`,
		"\nversion = 3\nnovelty = true":                            ":2: version 3 is newer",
		"\nhints = 4":                                              ":2: hints must be a whole number from 0 to 3",
		"\nhints = 'all'":                                          ":2: hints must be a whole number from 0 to 3",
		"[credit]\nlesson = [40, 10]":                              ":2: lesson must be the least and the most percent",
		"[credit]\nlesson = 40":                                    ":2: lesson must be the least and the most percent",
		"[credit]\nwrong = []":                                     ":2: wrong must be the least and the most percent",
		"[credit]\nflawed = [0.4, 0.8]":                            ":2: flawed must be the least and the most percent",
		"[exercise.barrier.credit]\nbasic = [0, 101]":              ":2: basic must be the least and the most percent",
		"version = 0":                                              ":1: the version must be 1",
		"exercises = [\n'barrier',\n'barier',\n]":                  `:3: unknown exercise "barier"`,
		"\nexercises = ['barrier', 'BARRIER']":                     ":2: barrier is listed twice",
		"\nexercises = []":                                         ":2: the list of exercises is empty",
		"\n\n[exercise.barier]\npoints = 1":                        `:3: unknown exercise "barier"`,
		"exercises = ['barrier']\n[exercise.bakery]":               ":2: bakery has settings, but is not in the list",
		"[exercise.barrier]\npoints = -1":                          ":2: points must be from 0",
		"[exercise.barrier]\npoints = 2,5":                         ":2: points must be a whole number",
		"[exercise.barrier]\npoints = 2.5":                         ":2: points must be a whole number",
		"\ntitle = “Systems”":                                      ":2: use straight quotes",
		"\nhidden = 'all'":                                         `:2: "all" is not one of`,
		"\ntitle = 3":                                              ":2: title must be text in quotes",
		"version = '1'":                                            ":1: version must be a whole number",
		"\nexercises = 'barrier'":                                  ":2: exercises must be a list of names in quotes",
		"\nexercises = [barrier]":                                  ":2: exercises must be a list of names in quotes",
		"\ntitle\u00a0= 'a'":                                       ":2: this line has a no-break",
		"\ntitle = \"\x95\\\"":                                     ":2: this line cannot be read: save the file as UTF-8",
		"title = 'a'\ntitle = 'b'":                                 ":2: ",
		"[rules]\nforbid = [\n'channels',\n'mutex']":               `:4: unknown means of synchronisation "mutex"`,
		"[exercise.barrier]\n\nrules = {only = ['semaphore']}":     `:3: unknown means of synchronisation "semaphore"`,
		"exercises = ['peterson']\n[rules]\nonly = ['sync.Mutex']": ":2: for peterson, these rules leave nothing",
	} {
		_, err := read(t, text)
		assert.ErrorContains(t, err, "course.toml"+want, text)
	}
}
