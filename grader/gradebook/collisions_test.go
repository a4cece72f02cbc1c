package gradebook_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/gradebook"
	"turnstile/grader/report"
)

// Each of these classes has an id that fits another student than the one who is meant.
func TestIDsThatCollide(t *testing.T) {
	const numbered = "Student,ID,SIS User ID,Lab (5)\nPoints Possible,,,20\nAda Alder,7,8,\nBen Birch,8,9,\nCy Cedar,9,7,\n"
	const namesakes = "Name,Student ID,Email,Lab\nAnn Lee,007,ann@x.edu,\nAnn Lee,7,lee@x.edu,\nBo Li,ben,bo@x.edu,\n"
	for name, c := range map[string]struct {
		settlement
		grades, says string
	}{
		"a user name that the roster gives to two students": {
			settlement{class: []report.Submission{clone("ada", 5)}, sheet: threeOnCanvas, roster: "username,login\nada,aalder\nada,bbirch\n"},
			"||", "is in the roster again on line 3",
		},
		"a repository that a group shares": {
			settlement{class: []report.Submission{clone("red", 5)}, sheet: threeOnCanvas, roster: "username,login,student_repository_name,group\na,aalder,red,R\nb,bbirch,red,R\n"},
			"15|15|", "",
		},
		"a roster's id with a stranger's name": {
			settlement{class: []report.Submission{clone("zed", 5)}, sheet: threeOnCanvas, roster: "id,name,username\n2,Zed Zelkova,zed\n"},
			"||", "has the id of line 4 (Birch, Ben), but not the name",
		},
		"a roster's number that only Canvas has": {
			settlement{class: []report.Submission{clone("zed", 5)}, sheet: threeOnCanvas, roster: "identifier,github_username\n2,zed\n"},
			"|15|", "Guessed: zed is line 4",
		},
		"numbers of two kinds, and a name that tells them apart": {
			settlement{class: []report.Submission{clone("a", 5), clone("b", 6)}, sheet: numbered, roster: "identifier,github_username,name\n8,a,Ada Alder\n9,b,\n"},
			"15||", "Not entered: b",
		},
		"a user name that ends in another": {
			settlement{class: []report.Submission{clone("ada", 5), clone("bo-li", 6)}, sheet: threeOnCanvas, roster: "username,login\nada,aalder\nli,bbirch\n"},
			"15||", "Not in the sheet: bo-li",
		},
		"numbers that differ in their zeros": {
			settlement{class: []report.Submission{handedIn("x", report.Student{Name: "Ann Lee", Login: "7"}, 5)}, sheet: namesakes},
			"|15|", "",
		},
		"an address elsewhere that begins with a login": {
			settlement{class: []report.Submission{clone("x", 5)}, sheet: namesakes, roster: "username,email\nx,ben@elsewhere.org\n"},
			"||", "Not in the sheet: x",
		},
		"a group that is called by a student's number": {
			settlement{class: []report.Submission{onCanvas("alderada_1", 5)}, sheet: threeOnCanvas, adjustments: "id,group,score\naalder,3,\nbbirch,3,\n3,,20\n"},
			"error", `line 4: "3" could be the group 3 or line 5 (Cedar, Cy)`,
		},
		"a clone that is called by another's login": {
			settlement{class: []report.Submission{clone("bbirch", 5)}, sheet: threeOnCanvas, roster: "username,login\nbbirch,aalder\n", adjustments: "id,add\nbbirch,1\n"},
			"16||", "and not for line 4 (Birch, Ben)",
		},
	} {
		grades, said, _ := c.run(t)
		assert.Equal(t, c.grades, grades, "%s\n%s", name, said)
		assert.Contains(t, said, c.says, name)
	}
}

func TestIDsAreWrittenBackAsTheyWere(t *testing.T) {
	sheet, err := gradebook.Read(saved(t, "Student,ID,Lab (5)\nAda,s123,\nBen,007,\nCy,1.23E+2,\n"), "", "Lab")
	require.NoError(t, err)
	var written strings.Builder
	require.NoError(t, sheet.Write(&written))
	assert.Equal(t, "Student,ID,Lab (5)\nAda,s123,\nBen,007,\nCy,123,\n", written.String())
}

func TestWorkIsNotLateByAnotherMembersTime(t *testing.T) {
	const worksheet = `Identifier,Full name,Last modified (submission),Grade,Maximum Grade
Participant 1,Ada Alder,9 Dec 2026 9:00,,20
Participant 2,Ben Birch,7 Dec 2026 9:00,,20
Participant 3,Cy Cedar,-,,20
`
	ben := handedIn("Ben Birch_2", report.Student{Name: "Ben Birch", MoodleID: "2"}, 10)
	grades, _, _ := settlement{class: []report.Submission{ben}, sheet: worksheet, deadline: daily, adjustments: "id,group\n1,A\n2,A\n"}.run(t)
	assert.Equal(t, "20|20|", grades)

	rivals := []report.Submission{onCanvas("alderada_1", 10), onCanvas("birchben_2", 0)}
	rivals[0].Origin.Time = daily.Due.Add(-time.Hour)
	grades, _, _ = settlement{class: rivals, sheet: threeOnCanvas, deadline: daily, adjustments: "id,group,submitted\n1,A,\n2,A,2026-12-08\n"}.run(t)
	assert.Equal(t, "20|9|", grades)
}

func TestALockedGradeStaysInAnotherLanguage(t *testing.T) {
	const worksheet = "ID,Name,Status,Bewertung,Bestwertung,Änderbar,Abgabe,Bewertet\nT 1,Ada Alder,-,3,20,Nein,-,-\nT 2,Ben Birch,-,,20,Ja,-,-\nT 3,Cy Cedar,-,,20,Ja,-,-\n"
	ada := handedIn("Ada Alder_1", report.Student{Name: "Ada Alder", MoodleID: "1"}, 5)
	grades, said, _ := settlement{class: []report.Submission{ada}, sheet: worksheet}.run(t)
	assert.Equal(t, "3||", grades)
	assert.Contains(t, said, "is locked in Moodle")
}
