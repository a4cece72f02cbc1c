package gradebook_test

import (
	"cmp"
	"encoding/csv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/gradebook"
	"turnstile/grader/report"
)

const threeOnCanvas = `Student,ID,SIS Login ID,Lab (5)
Points Possible,,,20
"Alder, Ada",1,aalder,
"Birch, Ben",2,bbirch,
"Cedar, Cy",3,ccedar,
`

var daily = &report.Deadline{Due: time.Date(2026, 12, 7, 23, 59, 59, 0, time.UTC), Penalty: 10}

// Scores of barrier that stand for a status. Signalling then has the same, or else passes.
const (
	untouched = -1
	inReview  = -2
)

func handedIn(id string, who report.Student, barrier float64) report.Submission {
	exercises := []report.Exercise{
		{Name: "signalling", Status: report.Passed, Score: 10, MaxScore: 10},
		{Name: "barrier", Status: report.Failed, Score: max(barrier, 0), MaxScore: 10, Source: "digest"},
	}
	switch barrier {
	case untouched:
		exercises[0].Status, exercises[0].Score, exercises[1].Status = report.NotStarted, 0, report.NotStarted
	case inReview:
		exercises[1].Status = report.Review
	}
	s := report.NewSubmission(id, exercises)
	s.Student = who
	return s
}

func onCanvas(id string, barrier float64) report.Submission {
	name, number, _ := strings.Cut(id, "_")
	return handedIn(id, report.Student{Name: name, CanvasID: number}, barrier)
}

func clone(id string, barrier float64) report.Submission {
	return handedIn(id, report.Student{}, barrier)
}

// settlement is a class with what the instructor supplies.
type settlement struct {
	class                      []report.Submission
	sheet, roster, adjustments string
	deadline                   *report.Deadline
}

// run returns the sheet's grades, or without a sheet the report's, and all that was said.
func (s settlement) run(t *testing.T) (grades, said string, r *report.Report) {
	book := gradebook.Book{Deadline: s.deadline}
	var err error
	if s.sheet != "" {
		book.Sheet, err = gradebook.Read(saved(t, s.sheet), "", "Lab")
		require.NoError(t, err)
	}
	if s.roster != "" {
		book.Roster, err = gradebook.ReadRoster(saved(t, s.roster))
		require.NoError(t, err)
	}
	terms := gradebook.Terms{Points: map[string]float64{"signalling": 10, "barrier": 10}, LeftOut: []string{"banker"}, Deadline: s.deadline}
	if book.Adjustments, err = gradebook.ReadAdjustments(saved(t, cmp.Or(s.adjustments, "id,note\n")), terms); err != nil {
		return "error", err.Error(), nil
	}
	r, err = report.New(report.Heading{}, 0)
	require.NoError(t, err)
	t.Cleanup(r.Close)
	for _, sub := range s.class {
		require.NoError(t, r.Append(sub))
	}
	register, err := book.Register(r.Summaries)
	if err != nil {
		return "error", err.Error(), nil
	}
	require.NoError(t, register.Settle(r))
	remarks, cells := append(book.Adjustments.Notes, register.Remarks...), []string{}
	for _, summary := range r.Summaries {
		remarks, cells = append(remarks, summary.Adjusted(), summary.Question), append(cells, summary.ID+"="+summary.Total())
	}
	if s.sheet != "" {
		remarks, cells = append(remarks, register.Fill(r.Summaries)...), nil
		var out strings.Builder
		require.NoError(t, book.Sheet.Write(&out))
		rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
		require.NoError(t, err)
		for _, row := range rows[len(rows)-3:] {
			cells = append(cells, row[3])
		}
	}
	return strings.Join(cells, "|"), strings.Join(remarks, "\n"), r
}

func TestAdjustments(t *testing.T) {
	class := []report.Submission{onCanvas("alderada_1", inReview), onCanvas("birchben_2", 4)}
	for _, c := range []struct{ rows, grades, says string }{
		{"", "|14|", "alderada_1 needs review"},
		{"alderada_1,Barrier,7,,by eye", "17|14|", "the checker gave 10/20; barrier set to 7 (by eye)"},
		{"aalder,,12,,", "12|14|", ""},
		{"aalder,barrier,,2,", "|14|", "needs review"},
		{"Ben Birch,,,1.5,\n2,barrier,50%,,\nBBIRCH,,,−1,", "|15.5|", "barrier set to 5; 1.5 added; 1 taken off"},
		{"2,,,1,\n2,,10/20,,", "|11|", ""},
		{"2,,,-99,", "|0|", ""},
		{"ccedar,,18,,by e-mail", "|14|18", "the checker gave 0/20; set to 18 (by e-mail)"},
		{"ccedar,,,2,", "|14|", "No points were added for line 5 (Cedar, Cy)"},
		{"2,banker,3,,", "|14|", ""},
		{"nobody,,1,,\nnone,,1,,", "error", `line 3: "none" matches no submission, student or group`},
		{"2,,5,,\nbirchben_2,,6,,", "error", "line 3: line 2 already sets this score"},
		{"2,barier,5,,", "error", `no exercise "barier"`},
		{"2,barrier,85,,", "error", "more than the 10 points"},
		{"2,,+2,,", "error", "use the column add"},
		{"2,,EX,,", "error", `line 2: score: "EX" is not a number`},
		{"2,,,1.250,", "error", "can be read in two ways"},
		{",,5,,", "error", "the id is empty"},
	} {
		grades, said, _ := settlement{class: class, sheet: threeOnCanvas, adjustments: "ID,Exercise,Score,Add,Note\n" + c.rows}.run(t)
		assert.Equal(t, c.grades, grades, c.rows)
		assert.Contains(t, said, c.says, c.rows)
	}
}

func TestGroups(t *testing.T) {
	uploads := []report.Submission{onCanvas("teamred_1", 5), onCanvas("teamblue_3", 1)}
	const worksheet = "ID,Name,Gruppe,Bewertung,Bestwertung\nT 1,Ada Alder,Team_Rot,,20\nT 2,Ben Birch,Team_Rot,,20\nT 3,Cy Cedar,Blau,,20\n"
	pair := handedIn("ada@example.edu", report.Student{Name: "Ada Alder", Email: "aalder@example.edu"}, 5)
	pair.Origin.Partners = []report.Student{{Name: "Cy Cedar", Login: "ccedar"}}
	for name, c := range map[string]struct {
		settlement
		grades, says string
	}{
		"not named":            {settlement{class: uploads, sheet: threeOnCanvas}, "||", "has the id of line 3 (Alder, Ada), but not the name"},
		"by a roster":          {settlement{class: uploads, sheet: threeOnCanvas, roster: "name,canvas_user_id,group_name\nAda Alder,1,Team Red\nBen Birch,2,Team Red\n"}, "15|15|", ""},
		"by other names":       {settlement{class: uploads, sheet: threeOnCanvas, adjustments: "id,group\n1,A\n2,A\n3,B\n"}, "15|15|11", "Guessed: teamred_1 is line 3"},
		"by the submission":    {settlement{class: uploads, sheet: threeOnCanvas, adjustments: "id,group\nteamred_1,A\nbbirch,A\n"}, "15|15|", ""},
		"uploaded by a rival":  {settlement{class: uploads, sheet: threeOnCanvas, adjustments: "id,group\n1,Team Blue\n2,Team Red\n3,Team Blue\n"}, "11||11", "is for the group Team Red, but"},
		"one member adjusted":  {settlement{class: uploads, sheet: threeOnCanvas, adjustments: "id,group,add\n1,Team Red,-2\n2,Team Red,\nTeam Red,,1\n"}, "14|16|", ""},
		"in two groups":        {settlement{class: uploads, sheet: threeOnCanvas, adjustments: "id,group\n1,A\naalder,B\n"}, "error", "cannot be in both A and B"},
		"Moodle, in German":    {settlement{class: []report.Submission{handedIn("Team Rot_3", report.Student{Name: "Team Rot", MoodleID: "3"}, 5)}, sheet: worksheet}, "15|15|", ""},
		"sections are no team": {settlement{class: []report.Submission{handedIn("Ada Alder_1", report.Student{Name: "Ada Alder", MoodleID: "1"}, 5)}, sheet: worksheet}, "15||", ""},
		"Gradescope's own":     {settlement{class: []report.Submission{pair}, sheet: threeOnCanvas}, "15||15", ""},
		"the same, no sheet":   {settlement{class: []report.Submission{pair}}, "ada@example.edu=15|ccedar=15", ""},
		"a team's repository":  {settlement{class: []report.Submission{clone("lab-team-red", 5)}, sheet: threeOnCanvas, roster: "email,team\nbbirch@example.edu,Team Red\n"}, "|15|", ""},
		"an untouched clone": {
			settlement{class: []report.Submission{clone("lab-ada", untouched), clone("lab-ben", inReview)}, adjustments: "id,group,exercise,score\nada,A,,\nlab-ben,A,barrier,3\n"},
			"lab-ada=13|lab-ben=13", "",
		},
		"rival submissions": {
			settlement{class: []report.Submission{onCanvas("alderada_1", 5), onCanvas("birchben_2", 6)}, sheet: threeOnCanvas, adjustments: "id,group\n1,A\n2,A\n3,A\n"},
			"15|16|", "Not shared: the group A has different submissions",
		},
	} {
		grades, said, _ := c.run(t)
		assert.Equal(t, c.grades, grades, "%s\n%s", name, said)
		assert.Contains(t, said, c.says, name)
	}
}

func TestAGroupsNumberGetsNoFeedbackInMoodle(t *testing.T) {
	sheet, err := gradebook.ReadStudents(saved(t, "Identifier,Full name,Group\nParticipant 1,Ada Alder,Red\nParticipant 2,Ben Birch,Blue\n"))
	require.NoError(t, err)
	_, _, r := settlement{class: []report.Submission{handedIn("Red_2", report.Student{Name: "Red", MoodleID: "2"}, 5)}}.run(t)
	register, err := gradebook.Book{Sheet: sheet}.Register(r.Summaries)
	require.NoError(t, err)
	require.NoError(t, register.Settle(r))
	participants, _ := register.Participants()
	assert.Equal(t, []report.Student{{}, {Name: "Ada Alder", MoodleID: "1"}}, participants)
}

func TestLateness(t *testing.T) {
	class := []report.Submission{onCanvas("alderada_1", 10), onCanvas("birchben_2", 10), onCanvas("cedarcy_3", 10)}
	class[0].Origin.Time, class[1].Student.Late = daily.Due.Add(24*time.Hour+time.Second), true
	for _, c := range []struct {
		deadline           *report.Deadline
		rows, grades, says string
	}{
		{nil, "1,2026-12-09,,", "20|20|20", "changes nothing, since the course has no deadline"},
		{daily, "", "16||20", "Canvas marks it late"},
		{daily, "", "16||20", "Taken as on time: 1 of 3"},
		{daily, "1,2026-12-08,,\n2,2026-12-08,,", "18|20|20", "1 day late, -10% (handed in 2026-12-09 00:00 +0000, due 2026-12-08 23:59 +0000)"},
		{daily, "2,,10 Dec 2026 9:00,1", "16|15|20", ""},
		{daily, "1,2025-12-08,,", "16||20", "the course's own deadline is later"},
		{&report.Deadline{Due: daily.Due, Penalty: report.CutOff}, "", "0||20", "the checker gave 20/20; 2 days late, -100%"},
		{daily, "1,09/12/2026,,", "error", `line 2: due: "09/12/2026" is ambiguous`},
	} {
		grades, said, _ := settlement{class: class, sheet: threeOnCanvas, deadline: c.deadline, adjustments: "id,due,submitted,add\n" + c.rows}.run(t)
		assert.Equal(t, c.grades, grades, c.rows)
		assert.Contains(t, said, c.says, c.rows)
	}
}

func TestPreviousSaysWhoseScoreDiffersAndWhy(t *testing.T) {
	_, _, r := settlement{class: []report.Submission{clone("ada", 1), clone("ben", 1), clone("cy", 1), clone("di", 1)}}.run(t)
	r.Kit = "v1"
	var stored strings.Builder
	require.NoError(t, r.WriteJSON(&stored))
	previous, err := gradebook.ReadPrevious(saved(t, stored.String()))
	require.NoError(t, err)
	assert.Contains(t, previous.Compare(r)[0], "No score differs")

	class := []report.Submission{clone("ada", 2), clone("ben", 2), clone("cy", 1), clone("ed", 1)}
	class[0].Exercises[1].Source = "edited"
	_, _, r = settlement{class: class, adjustments: "id,add,note\ncy,2,bonus\n"}.run(t)
	r.Kit = "v2"
	assert.Equal(t, []string{
		"Differs: ada from 11/20 to 12/20: barrier from 1 (failed) to 2 (failed), as its files have changed.",
		"Differs: ben from 11/20 to 12/20: barrier from 1 (failed) to 2 (failed), as the kit went from v1 to v2.",
		"Differs: cy from 11/20 to 13/20: now 2 added (bonus).",
		"New: ed has 11/20.",
		"Gone: di had 11/20.",
	}, previous.Compare(r)[:5])
}
