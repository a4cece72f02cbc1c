package class_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/class"
	"turnstile/grader/report"
	"turnstile/grader/tree/treetest"
)

type files = treetest.Files

var exercises = []string{"barrier", "multiplex"}

func source(author string) string { return "package barrier // by " + author }

func work(author string) files { return files{"exercises/barrier/barrier.go": source(author)} }

// member is what a test expects of a submission.
type member struct {
	report.Student
	author string // of its barrier
}

func open(t *testing.T, path string) *class.Class {
	c, err := class.Open(path, exercises)
	require.NoError(t, err)
	t.Cleanup(c.Close)
	return c
}

func members(t *testing.T, c *class.Class) map[string]member {
	all := map[string]member{}
	for _, s := range c.Submissions {
		found, _ := s.Read(exercises).Files("barrier")
		m := member{Student: s.Student}
		for _, text := range found {
			m.author += string(text[len(source("")):])
		}
		all[s.ID] = m
	}
	assert.Len(t, c.Submissions, len(all), "IDs are distinct")
	return all
}

func TestEveryLayoutZippedOrNot(t *testing.T) {
	type student = report.Student
	for name, c := range map[string]struct {
		download files
		want     map[string]member
	}{
		"clones": {
			work("ann").Under("hw1-ann/").With(work("bo").Under("hw1-bo/hw1/"), files{"scores.csv": "", "hw1-cy.zip": work("cy").Zip(t), "hw1-di/README.md": ""}),
			map[string]member{"hw1-ann": {author: "ann"}, "hw1-bo": {author: "bo"}, "hw1-cy": {author: "cy"}, "hw1-di": {}},
		},
		"clones that look like Canvas's": {
			work("ann").Under("hw_1_2026_ann/").With(work("bo").Under("hw_1_2026_bo/")),
			map[string]member{"hw_1_2026_ann": {author: "ann"}, "hw_1_2026_bo": {author: "bo"}},
		},
		"a class of one": {work("ann").Under("ann/hw1/"), map[string]member{"ann": {author: "ann"}}},
		"Canvas": {
			files{
				"leeann_11_901_barrier-1.go": source("ann"), "leeann_LATE_11_902_multiplex.go": "package multiplex",
				"obrienbo_12_903_hw 1_2_3_x.zip": work("bo").Zip(t), "leeann_13_904_barrier.go": source("another ann"),
				"müllercy_14_text.html": "", "evemal_15_905_Bo_12_assignsubmission_file_barrier.go": source("mal"),
			},
			map[string]member{
				"leeann_11":   {student{Name: "leeann", CanvasID: "11", Late: true}, "ann"},
				"obrienbo_12": {student{Name: "obrienbo", CanvasID: "12"}, "bo"},
				"leeann_13":   {student{Name: "leeann", CanvasID: "13"}, "another ann"},
				"müllercy_14": {student{Name: "müllercy", CanvasID: "14"}, ""},
				"evemal_15":   {student{Name: "evemal", CanvasID: "15"}, "mal"},
			},
		},
		"anonymous Canvas": {
			files{"anon_a1B2c_901_barrier.go": source("ann"), "LATE_anon_77777_902_barrier.go": source("bo")},
			map[string]member{"anon_a1B2c": {student{CanvasID: "a1B2c"}, "ann"}, "anon_77777": {student{CanvasID: "77777", Late: true}, "bo"}},
		},
		"Blackboard": {
			files{
				"Lab_1_a_lee_attempt_2026-12-07-09-00-00.txt": "Name: Ann Lee (a_lee)\r\n", "Lab_1_a_lee_attempt_2026-12-07-09-00-00_barrier.go": source("ann"),
				"Lab_1_a_lee_attempt_2026-12-06-23-00-00_barrier.go": source("an earlier ann"),
				"Lab_1_123_poging_2026-12-07-09-00-00_hw.zip":        work("bo").Zip(t), "Lab_1_123_poging_2026-12-07-09-00-00_x.txt": "Name: Ann Lee (a_lee)",
				"Lab_1_Team Red_attempt_2026-12-07-09-00-00.txt": "Name: Team Red\n",
			},
			map[string]member{"a_lee": {student{Name: "Ann Lee", Login: "a_lee"}, "ann"}, "123": {student{Login: "123"}, "bo"}, "Team Red": {student{Name: "Team Red"}, ""}},
		},
		"Brightspace": {
			files{
				"101-5 - Ann Lee-Li - Dec 7, 2026 1201 AM/barrier.go": source("an earlier ann"), "101-5 - Ann Lee-Li - Dec 7, 2026 900 AM/barrier.go": source("ann"),
				"102-5 - Bo Li - 10 December, 2026 1435 - a - b.zip": work("bo").Zip(t), "102-5 - Bo Li - 9 December, 2026 1500 - barrier.go": source("an earlier bo"),
				"index.html": "",
			},
			map[string]member{"Ann Lee-Li_101": {student{Name: "Ann Lee-Li"}, "ann"}, "Bo Li_102": {student{Name: "Bo Li"}, "bo"}},
		},
		"Gradescope": {
			work("ann").Under("submission_1/").With(files{
				"submission_metadata.yml": "submission_1:\n  :submitters:\n  - :name: Ann Lee\n    :sid: 007\n    :email: ann@example.edu\n  :created_at: 2026-12-07 17:34:00.861687000 Z\n",
			}),
			map[string]member{"ann@example.edu": {student{Name: "Ann Lee", Login: "007", Email: "ann@example.edu"}, "ann"}},
		},
		"Moodle": {
			work("zoë").Under("Zoe\u0308 O'Neil_21_assignsubmission_file/").With(files{
				"Zoe\u0308 O'Neil_21_assignsubmission_onlinetext/onlinetext.html": "",
				"Bo Li_22_assignsubmission_file_/hw.zip":                          work("bo").Zip(t),
				"Cy_23_assignsubmission_file_Bo Li_22_assignsubmission_file_x.go": source("cy"),
			}),
			map[string]member{
				"Zoë O'Neil_21": {student{Name: "Zoë O'Neil", MoodleID: "21"}, "zoë"},
				"Bo Li_22":      {student{Name: "Bo Li", MoodleID: "22"}, "bo"},
				"Cy_23":         {student{Name: "Cy", MoodleID: "23"}, "cy"},
			},
		},
	} {
		wrapped := c.download.Under("hw1-submissions/").With(files{"__MACOSX/hw1-submissions/._x": "", ".DS_Store": ""})
		archives := files{"a.zip": c.download.Zip(t), "b.zip": wrapped.Zip(t), "c.tar.gz": wrapped.TarGz(t)}.Write(t)
		for _, path := range []string{c.download.Write(t), wrapped.Write(t), archives + "/a.zip", archives + "/b.zip", archives + "/c.tar.gz"} {
			assert.Equal(t, c.want, members(t, open(t, path)), "%s in %s", name, filepath.Base(path))
		}
	}
}

func TestALinkOrAnEscapeBorrowsNoOthersWork(t *testing.T) {
	download := work("ann").Under("ann/").With(files{"eve": treetest.Link("ann"), "notes.pdf": ""}, work("mal").Under("mal/../ann/"), work("x").Under("../"))
	c := open(t, files{"class.zip": download.Zip(t)}.Write(t)+"/class.zip")
	assert.Equal(t, map[string]member{"ann": {author: "ann"}, "eve": {}, "mal": {}}, members(t, c))
	assert.Equal(t, []string{"../exercises/barrier/barrier.go", "notes.pdf"}, c.PassedOver)
}

func TestAttemptsThatCannotBeOrderedAreLeftForReview(t *testing.T) {
	c := open(t, files{"1-5 - Ann - 1-2-2026 900/barrier.go": "", "1-5 - Ann - 2-1-2026 900/barrier.go": ""}.Write(t))
	_, err := c.Submissions[0].Read(exercises).Files("barrier")
	assert.ErrorContains(t, err, "not clear which of 2 attempts is the latest")
}

func TestWhatIsNoClassSaysWhy(t *testing.T) {
	dir := work("ann").Under("one/").With(files{"empty/x.csv": "", "cut.zip": "PK", "sheet.csv": ""}).Write(t)
	for path, want := range map[string]string{
		"one": "this is one submission", "one/exercises": "this is one submission", "empty": "no submission was found",
		"cut.zip": "cannot be unpacked", "sheet.csv": "a class is a folder", "absent": "absent: ",
	} {
		_, err := class.Open(filepath.Join(dir, path), exercises)
		assert.ErrorContains(t, err, want)
	}
}
