package main

import (
	"encoding/csv"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/report"
	"turnstile/grader/tree/treetest"
)

const courseFile = `version = 1
title = "Lab 1"
exercises = ["signalling", "barrier"]

[exercise.barrier]
points = 30
rules = { only = ["prim.Semaphore"] }
`

func readTree(t *testing.T, dir string) treetest.Files {
	files := treetest.Files{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = contents(t, filepath.Join(dir, name))
		}
		return err
	}))
	return files
}

func readCSV(t *testing.T, path string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(contents(t, path))).ReadAll()
	require.NoError(t, err)
	return rows
}

func column(t *testing.T, path, title string) (cells []string) {
	rows := readCSV(t, path)
	for i, have := range rows[0] {
		for _, row := range rows[1:] {
			if have == title {
				cells = append(cells, row[i])
			}
		}
	}
	return cells
}

func TestACourseFromHandoutToGradebook(t *testing.T) {
	t.Chdir(treetest.Files{"course.toml": courseFile}.Write(t))
	grade(t, "handout", "--course=course.toml", "handout").ok(t)
	handout, exercises := readTree(t, "handout"), readTree(t, "handout/exercises").Under("exercises/")

	students := []struct {
		name   string
		work   treetest.Files
		status report.Status // of the barrier
	}{
		{"Ann", solved(), report.Passed},
		{"Bo", solved("turnstile/", "example.org/bo/", "\n", "\r\n", "package", "\ufeffpackage"), report.Passed},
		{"Cy", solved(racy...), report.Failed},
		{"Di", solved(stuck...), report.Failed},
		{"Ed", solved("n, count", "c chan int\nn, count", "b.count++", "b.count++; close(make(chan int))"), report.Rejected},
		{"Flo", treetest.Files{"README.md": "Sorry."}, report.NotStarted},
	}
	clones, canvas, moodle := treetest.Files{}, treetest.Files{}, treetest.Files{}
	canvasSheet, moodleSheet := "Student;ID;SIS Login ID;Section;Lab 1 (5)\nPoints Possible;;;;40,00\n", "Identifier,Full name,Grade,Maximum Grade\n"
	for i, s := range students {
		login := strings.ToLower(s.name)
		repository := exercises.With(s.work)
		if s.name == "Ann" || s.name == "Flo" { // whole ones are slow to write and to zip, so only one with work and one without
			repository = handout.With(s.work)
		}
		clones = clones.With(repository.Under("lab1-" + login + "/"))
		moodle[fmt.Sprintf("%s Doe_%d_assignsubmission_file/lab 1.zip", s.name, 20+i)] = repository.Under("lab/").Zip(t)
		for name, text := range s.work {
			canvas[fmt.Sprintf("%sdoe_%d_%d_%s", login, 10+i, 900+len(canvas), strings.Replace(filepath.Base(name), ".", "-1.", 1))] = text
		}
		canvasSheet += fmt.Sprintf("Doe, %s;%d;%s;A;\n", s.name, 10+i, login)
		moodleSheet += fmt.Sprintf("Participant %d,%s Doe,,40.00\n", 20+i, s.name)
	}
	clones.Under("clones/").With(canvas.Under("canvas/"), moodle.Under("moodle/"), treetest.Files{
		"clones.zip": clones.Under("lab1-submissions/").Zip(t), "canvas.zip": canvas.Zip(t), "moodle.zip": moodle.Zip(t),
		"canvas.csv": canvasSheet, "moodle.csv": moodleSheet,
	}).WriteTo(t, ".")

	var scores []string
	for _, path := range []string{"clones", "clones.zip", "canvas", "canvas.zip", "moodle", "moodle.zip"} {
		sheet, title, above := "canvas.csv", "Lab 1 (5)", 1
		if strings.HasPrefix(path, "moodle") {
			sheet, title, above = "moodle.csv", "Grade", 0
		}
		require.NoError(t, os.RemoveAll("feedback"))
		all := grade(t, "class", path, "--course=course.toml", "--cache-dir=cache", "--json", "--csv=grades.csv", "--html=class.html",
			"--junit=junit.xml", "--feedback=feedback", "--sheet", sheet, "--gradebook=import.csv").submissions(t)
		require.Len(t, all, len(students), path)
		for i, s := range all {
			assert.Equal(t, students[i].status, s.Exercises[1].Status, "%s in %s: %s", s.ID, path, s.Exercises[1].Message)
			assert.Contains(t, contents(t, "class.html"), s.ID)
			assert.Contains(t, contents(t, "junit.xml"), `<testsuite name="`+s.ID+`" tests="2"`)
		}
		if scores == nil {
			scores = []string{"40", "40", report.Points(all[2].Score), "10", "10", "0"}
			assert.True(t, 10 < all[2].Score && all[2].Score < 40)
		}
		assert.Equal(t, scores, column(t, "grades.csv", "score"), path)
		assert.Equal(t, scores, column(t, "import.csv", title)[above:], path)
		feedback := readTree(t, "feedback")
		assert.Len(t, feedback, 2*len(students))
		for _, ending := range []string{".txt", ".html"} {
			assert.Contains(t, feedback[strings.ReplaceAll(all[3].ID, " ", "-")+ending], "b.gate.Wait()", path)
		}
	}
	assert.Regexp(t, `lab1-di +10  \+x\n`, grade(t, "class", "clones", "--course=course.toml", "--cache-dir=cache").ok(t))
}

// distinctClass returns n submissions of which no two share a file. Two in three signal wrongly.
// Only s002 has a barrier too, which takes far longer to check.
func distinctClass(n int) treetest.Files {
	class := treetest.Files{"s002/" + barrierFile: rightBarrier}
	for i := range n {
		signal := []string{"close(e.done)", "e.done <- struct{}{}", ""}[i%3]
		class[fmt.Sprintf("s%03d/%s", i, eventFile)] = strings.Replace(rightEvent, "close(e.done)", signal, 1) + fmt.Sprintln("// by", i)
	}
	return class
}

// entries returns when each entry of a cache was written.
func entries(cache string) map[string]time.Time {
	written := map[string]time.Time{}
	paths, _ := filepath.Glob(filepath.Join(cache, "*", "*", "[0-9a-f]*"))
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			written[path] = info.ModTime()
		}
	}
	return written
}

func TestResumedAndShardedRunsEqualAPlainOne(t *testing.T) {
	const size = 5
	dir, cache, feedback := distinctClass(size).Write(t), t.TempDir(), t.TempDir()
	run := []string{"class", dir, "--json", "--no-native", onlyTwo, "--cache-dir", cache}
	plain := grade(t, append(run, "--cache-dir", t.TempDir(), "--feedback", feedback)...).ok(t)

	t.Run("killed and resumed", func(t *testing.T) {
		killed := command(t, run...)
		require.NoError(t, killed.Start())
		require.Eventually(t, func() bool { return len(entries(cache)) >= size/2 }, 5*time.Minute, time.Millisecond)
		_ = killed.Process.Kill() // on a loaded machine it may have finished
		_ = killed.Wait()
		before := entries(cache)
		assert.Equal(t, plain, grade(t, run...).ok(t))
		assert.Subset(t, entries(cache), before, "nothing is done twice")
	})

	t.Run("sharded and merged", func(t *testing.T) {
		shards, merged := treetest.Files{}, t.TempDir()
		for i := range 3 {
			shards[fmt.Sprint(i)] = grade(t, append(run, "--cache-dir", t.TempDir(), fmt.Sprintf("--shard=%d/3", i+1))...).ok(t)
		}
		shards["other"] = grade(t, append(run, "--shard=3/3", "--only=bakery")...).ok(t)
		t.Chdir(shards.Write(t))
		assert.Equal(t, plain, grade(t, "merge", "--json", "--feedback", merged, "2", "[01]").ok(t))
		assert.Equal(t, readTree(t, feedback), readTree(t, merged))
		assert.Equal(t, ending{stderr: "grade: missing shards: 3/3\n", status: 2}, grade(t, "merge", "0", "1"))
		assert.Contains(t, grade(t, "merge", "0", "1", "other").stderr, "another kit, course or flags")
	})

	t.Run("a regrade does what has changed", func(t *testing.T) {
		before := entries(cache)
		treetest.Files{"s002/" + eventFile: rightEvent}.WriteTo(t, dir)
		assert.Equal(t, 20.0, grade(t, run...).submissions(t)[2].Score)
		assert.Subset(t, entries(cache), before)
		assert.Len(t, entries(cache), len(before)+1)

		course := treetest.Files{"points": "[exercise.barrier]\npoints = 1", "rules": "[exercise.barrier.rules]\nforbid = ['prim.Semaphore']"}.Write(t)
		assert.Equal(t, 11.0, grade(t, append(run, "--course", course+"/points")...).submissions(t)[2].Score)
		assert.Equal(t, report.Rejected, grade(t, append(run, "--course", course+"/rules")...).submissions(t)[2].Exercises[1].Status)
	})
}
