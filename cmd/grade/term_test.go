package main

import (
	"archive/zip"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/tree/treetest"
)

const termCourse = `title = "Lab 1"
exercises = ["signalling"]
hints = 1
due = 2026-12-07 23:59:59
time_zone = "Europe/Berlin"
late_penalty = 10
`

const termWorksheet = `Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,Last modified (submission),Last modified (grade),Feedback comments
Participant 1,Ada Alder,ada@example.edu,Submitted,,100.00,Yes,"Monday, 7 December 2026, 11:59 PM",-,
Participant 2,Ben Birch,ben@example.edu,Submitted,,100.00,Yes,"Sunday, 6 December 2026, 9:00 AM",-,
Participant 3,Cy Cedar,cy@example.edu,Submitted,,100.00,Yes,"Wednesday, 9 December 2026, 9:00 AM",-,
Participant 4,Di Dogwood,di@example.edu,Submitted,,100.00,Yes,"Wednesday, 9 December 2026, 9:00 AM",-,
`

// TestATerm follows docs/instructors.md, step by step.
func TestATerm(t *testing.T) {
	t.Chdir(treetest.Files{"course.toml": termCourse, "worksheet.csv": termWorksheet}.Write(t))
	run := func(flags ...string) ending {
		end := grade(t, append([]string{"class", "download", "--course=course.toml", "--no-native", "--cache-dir=cache", "--sheet=worksheet.csv"}, flags...)...)
		end.ok(t)
		return end
	}

	// Hand out.
	grade(t, "handout", "--course=course.toml", "lab1").ok(t)
	exercises := readTree(t, "lab1/exercises").Under("exercises/")
	assert.Contains(t, contents(t, "lab1/README.md"), "Due: 2026-12-07 23:59 CET. Late work loses 10%")
	assert.Equal(t, 1, strings.Count(exercises["exercises/signalling/README.md"], "<details>"))
	handIn := func(folder string, work treetest.Files) {
		treetest.Files{"download/" + folder + "_assignsubmission_file/lab1.zip": exercises.With(work).Zip(t)}.WriteTo(t, ".")
	}

	// Grade. Ben has handed in two versions.
	handIn("Ada Alder_1", treetest.Files{eventFile: rightEvent})
	handIn("Ben Birch_2", treetest.Files{eventFile: rightEvent, "exercises/signalling/signalling (1).go": wrongEvent})
	first := run("--json", "--gradebook=import.csv")
	require.NoError(t, os.WriteFile("first.json", []byte(first.stdout), 0o666))
	assert.Equal(t, []string{"100", "", "", ""}, column(t, "import.csv", "Grade"))
	assert.Contains(t, first.stderr, "Ben Birch_2 needs review")
	assert.NotContains(t, first.stderr, "another course")

	// Settle the review and grant an extension. Two submissions come in late.
	treetest.Files{"adjustments.csv": "ID;Exercise;Score;Due;Note\nben@example.edu;signalling;7,5;;the first of two <b>versions</b>\nCy Cedar;;;10.12.2026;=ill\n"}.WriteTo(t, ".")
	handIn("Cy Cedar_3", treetest.Files{eventFile: rightEvent + "// Cy's\n"})
	handIn("Di Dogwood_4", treetest.Files{eventFile: rightEvent})

	// Regrade, import and return feedback.
	second := run("--adjustments=adjustments.csv", "--previous=first.json", "--gradebook=import.csv", "--csv=grades.csv", "--junit=junit.xml",
		"--html=class.html", "--feedback=feedback", "--feedback-zip=feedback.zip", "--sources=sources")
	assert.Equal(t, []string{"100", "75", "100", "80"}, column(t, "import.csv", "Grade"))
	assert.Equal(t, []string{"10", "0", "10", "10"}, column(t, "grades.csv", "checker_score"))
	for _, said := range []string{
		"Differs: Ben Birch_2 from review to 7.5/10", "New: Di Dogwood_4 has 8/10.",
		"Identical in signalling, comments and all: Ada Alder_1, Di Dogwood_4.",
	} {
		assert.Contains(t, second.stderr, said)
	}
	assert.NotContains(t, second.stderr, "Differs: Ada")

	upload, err := zip.OpenReader("feedback.zip")
	require.NoError(t, err)
	defer upload.Close()
	returned, err := fs.ReadFile(upload, "Ben Birch_2_assignsubmission_file/feedback.txt")
	require.NoError(t, err)
	assert.Len(t, upload.File, 2*4)
	for name, text := range map[string]string{
		"the table": second.stdout, "the upload": string(returned), "CSV": contents(t, "grades.csv"), "JUnit": contents(t, "junit.xml"),
		"the class page": contents(t, "class.html"), "Ben's page": contents(t, "feedback/Ben-Birch_2.html"),
	} {
		assert.Contains(t, text, "the checker gave 0/10; signalling set to 7.5 (the first of two ", name)
	}
	assert.NotContains(t, contents(t, "class.html")+contents(t, "feedback/Ben-Birch_2.html"), "<b>versions")
	assert.Contains(t, contents(t, "class.html"), `<a href="feedback/Ben-Birch_2.html">`)
	assert.Contains(t, contents(t, "feedback/Di-Dogwood_4.txt"), "2 days late, -20%")
	assert.NotContains(t, contents(t, "feedback/Di-Dogwood_4.txt"), "Ada")
	assert.Equal(t, rightEvent, contents(t, "sources/signalling/Ada-Alder_1/signalling.go"))

	t.Run("a merge applies the same adjustments", func(t *testing.T) {
		for _, shard := range []string{"1", "2"} {
			part := grade(t, "class", "download", "--course=course.toml", "--no-native", "--cache-dir=cache", "--adjustments=adjustments.csv", "--json", "--shard="+shard+"/2")
			require.NoError(t, os.WriteFile("shard"+shard, []byte(part.ok(t)), 0o666))
		}
		grade(t, "merge", "shard1", "shard2", "--adjustments=adjustments.csv", "--sheet=worksheet.csv", "--csv=merged.csv").ok(t)
		assert.Equal(t, contents(t, "grades.csv"), contents(t, "merged.csv"))
	})
	t.Run("another course is warned of", func(t *testing.T) {
		treetest.Files{"other.toml": "exercises = ['signalling']\nexercise.signalling.points = 5"}.WriteTo(t, ".")
		other := grade(t, "class", "download", "--course=other.toml", "--no-native", "--cache-dir=cache")
		assert.Contains(t, other.stderr, "the handout in 4 submissions was made with another course than this one, so check --course: signalling has 10 points there and 5 here")
	})
}

func TestAClonesBestCommitCounts(t *testing.T) {
	const onTime, late = "2026-12-07T22:59:59Z", "2026-12-07T23:00:00Z"
	t.Chdir(treetest.Files{
		"daily.toml": termCourse, "cutoff.toml": strings.Replace(termCourse, "late_penalty = 10", "", 1), "none.toml": "exercises = ['signalling']",
		"extension.csv": "id,due\nben,8 Dec 2026\n",
	}.Write(t))
	treetest.Files{eventFile: rightEvent}.Commit(t, "clones/lab1-ada", onTime)
	treetest.Files{eventFile: wrongEvent}.Commit(t, "clones/lab1-ada", late)
	treetest.Files{eventFile: wrongEvent}.Commit(t, "clones/lab1-ben", onTime)
	treetest.Files{eventFile: rightEvent}.Commit(t, "clones/lab1-ben", late)
	treetest.Files{eventFile: rightEvent}.Commit(t, "clones/lab1-cy", late)
	for flags, want := range map[string][]float64{
		"--course=none.toml": {0, 10, 10}, "--course=cutoff.toml": {10, 0, 0}, "--course=daily.toml": {10, 9, 9},
		"--course=cutoff.toml --adjustments=extension.csv": {10, 10, 0},
	} {
		var scores []float64
		for _, s := range grade(t, append(strings.Fields(flags), "class", "clones", "--json", "--no-native", "--cache-dir=cache")...).submissions(t) {
			scores = append(scores, s.Score)
		}
		assert.Equal(t, want, scores, flags)
	}

	shard := grade(t, "class", "clones", "--course=cutoff.toml", "--json", "--no-native", "--cache-dir=cache", "--shard=1/1").ok(t)
	require.NoError(t, os.WriteFile("shard.json", []byte(shard), 0o666))
	assert.Contains(t, grade(t, "merge", "shard.json", "--adjustments=extension.csv").stderr, "grade its shard again with these --adjustments")
}

func TestNamingAnExerciseGradesItAlone(t *testing.T) {
	dir, cache := solved().Write(t), t.TempDir()
	for from, path := range map[string]string{".": "exercises/signalling/", "exercises/..": "signalling", "exercises": "signalling/signalling.go", "exercises/signalling": "."} {
		t.Chdir(dir + "/" + from)
		all := grade(t, path, "--json", "--no-native", "--cache-dir", cache).submissions(t)
		assert.Equal(t, []float64{10, 10}, []float64{all[0].Score, all[0].MaxScore}, "%s in %s", path, from)
	}
}

func TestReportsAndPagesNameTheKit(t *testing.T) {
	t.Chdir(treetest.Files{"class/ada/README.md": "", "class/ben/README.md": ""}.Write(t))
	kit := strings.TrimSpace(grade(t, "--version").ok(t))
	assert.Contains(t, grade(t, "class", "class", "--no-native", "--json", "--html=class.html", "--feedback=feedback").ok(t), `"kit":"`+kit+`"`)
	for _, page := range []string{"class.html", "feedback/ada.html"} {
		assert.Contains(t, contents(t, page), "Turnstile "+kit)
	}
}
