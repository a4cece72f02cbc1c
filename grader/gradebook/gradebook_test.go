package gradebook_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"turnstile/grader/gradebook"
	"turnstile/grader/report"
	"turnstile/grader/tree/treetest"
)

func saved(t *testing.T, text string) string {
	return treetest.Files{"sheet.csv": text}.Write(t) + "/sheet.csv"
}

// fill returns the file to import, and the remarks.
func fill(t *testing.T, sheet, column, roster string, class ...report.Summary) (string, string) {
	s, err := gradebook.Read(saved(t, sheet), column, "Turnstile")
	require.NoError(t, err)
	if roster != "" {
		require.NoError(t, s.UseRoster(saved(t, roster)))
	}
	remarks := s.Fill(class)
	var out strings.Builder
	require.NoError(t, s.Write(&out))
	return out.String(), strings.Join(remarks, "\n")
}

func scored(id string, score float64, student report.Student) report.Summary {
	return report.Summary{ID: id, Student: student, Score: score, MaxScore: 20}
}

// asSaved returns a sheet, whose cells are split by "|", in the forms that spreadsheets give it.
func asSaved(sheet string) map[string]string {
	commas := strings.NewReplacer("|", ",", "Lee, Zoë", `"Lee, Zoë"`, "Li, Bo", `"Li, Bo"`, "Day, Cy", `"Day, Cy"`).Replace(sheet)
	european := strings.NewReplacer("|", ";", ".5", ",5", ".00", ",00").Replace(sheet)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(sheet, "|", "\t"))
	legacy, _ := charmap.Windows1252.NewEncoder().String(european)
	return map[string]string{
		"as exported": commas, "BOM and CRLF": "\ufeff" + strings.ReplaceAll(commas, "\n", "\r\n"),
		"semicolons": european, "declared separator": "sep=;\n" + european, "Windows-1252": legacy, "UTF-16 and tabs": wide,
		"empty rows": strings.ReplaceAll(commas, "\n", "\n,,,,\n\n"), "empty columns": strings.ReplaceAll(commas, "\n", ",,\n"),
		"no-break spaces": strings.Replace(commas, "Points Possible", "Points\u00a0Possible", 1),
		"a title":         "Grades of autumn 2026,,,\n\n" + commas, "padded": strings.ReplaceAll(european, ";", " ; "),
	}
}

const canvas = `Student|ID|SIS Login ID|Section|Quiz (7)|Turnstile (8)|Current Score
||||Manual Posting||
    Points Possible||||5.00|100.00|(read only)
Lee, Zoë|11|zlee|A|4.5||80.5
Li, Bo|12|bo@example.edu|A|3.00||70.00
Day, Cy|13|cday|A||62.5|
`

func TestCanvas(t *testing.T) {
	for form, sheet := range asSaved(canvas) {
		out, remarks := fill(t, sheet, "", "",
			scored("leezoë_11", 12.5, report.Student{CanvasID: "11"}), scored("libo_12", 0, report.Student{CanvasID: "12"}),
			scored("daycy_99", 20, report.Student{Name: "daycy", CanvasID: "99"}))
		assert.Equal(t, `Student,ID,SIS Login ID,Section,Turnstile (8)
,,,,
Points Possible,,,,100
"Lee, Zoë",11,zlee,A,62.5
"Li, Bo",12,bo@example.edu,A,0
"Day, Cy",13,cday,A,62.5
`, strings.NewReplacer("100.00", "100", `"    Points Possible"`, "Points Possible").Replace(out), form)
		assert.Contains(t, remarks, "scaled to the sheet's 100", form)
		assert.Contains(t, remarks, "Not in the sheet: daycy_99, with a score of 100", form)
		assert.Regexp(t, `No submission: line \d+ \(Day, Cy\)`, remarks, form)
		assert.Equal(t, form == "Windows-1252", strings.Contains(remarks, "Windows-1252"), form)
	}
}

func TestCanvasGetsANewAssignmentIfItHasNone(t *testing.T) {
	out, _ := fill(t, "Student,ID,Section\nPoints Possible,,\nBo,12,A\n", "", "", scored("bo", 7, report.Student{}))
	assert.Equal(t, "Student,ID,Section,Turnstile\nPoints Possible,,,20\nBo,12,A,7\n", out)
}

func TestMoodleInAnyLanguage(t *testing.T) {
	const rows = "P 21|Zoë Lee|Submitted||10.00|Yes|-\nP 22|Bo Li|Submitted|7.5|10.00|Yes|-\n"
	for header, participant := range map[string]string{
		"Identifier|Full name|Status|Grade|Maximum Grade|Grade can be changed|Last modified (grade)\n":         "Participant ",
		"ID|Vollständiger Name|Status|Bewertung|Bestwertung|Bewertung kann geändert werden|Zuletzt geändert\n": "Teilnehmer/in",
	} {
		sheet := header + strings.ReplaceAll(rows, "P ", participant)
		want := strings.NewReplacer("||", ",6.25,", "|", ",", "10.00", "10").Replace(sheet)
		for form, sheet := range asSaved(sheet) {
			out, remarks := fill(t, sheet, "", "", scored("Zoë Lee_21", 12.5, report.Student{MoodleID: "21"}),
				report.Summary{ID: "Bo Li_22", Student: report.Student{MoodleID: "22"}, MaxScore: 20, Review: true})
			assert.Equal(t, want, strings.ReplaceAll(out, "10.00", "10"), form)
			assert.Contains(t, remarks, "Not entered: Bo Li_22 needs review", form)
		}
	}
}

const people = `First name,Last name,Email address,Lab
Zoë,Lee,zlee@example.edu,
Bo,Li,bo-li@example.edu,
Bo,Li,li@example.edu,
=cmd(),Day,cday@example.edu,
`

func TestClonesAreMatchedByUserNameOrRoster(t *testing.T) {
	clone := func(id string, score float64) report.Summary { return scored(id, score, report.Student{}) }
	class := []report.Summary{clone("os-hw1-ZoeLee", 1), clone("os-hw1-bo-li", 2), clone("os-hw1-boli", 3), clone("os-hw1-xX9", 4)}
	out, remarks := fill(t, people, "lab", "", class...)
	assert.Equal(t, "First name,Last name,Email address,Lab\nZoë,Lee,zlee@example.edu,1\nBo,Li,bo-li@example.edu,2\nBo,Li,li@example.edu,\n=cmd(),Day,cday@example.edu,\n", out)
	assert.Contains(t, remarks, "os-hw1-boli, with a score of 3, could be line 3 (Bo Li) or line 4")
	assert.Contains(t, remarks, "Not in the sheet: os-hw1-xX9")

	for _, roster := range []string{
		"identifier,github_username,github_id,name\ncday,xx9,5,\nli@example.edu,boli,6,\n",
		"Identifier,GitHub Username\ncday,xx9\nli@example.edu,boli\n",
		"username;first_name;last_name;email\nxx9;;;cday@example.edu\nboli;Bo;Li;li@example.edu\n",
	} {
		out, remarks = fill(t, people, "lab", roster, class...)
		assert.Contains(t, out, "Bo,Li,li@example.edu,3\n=cmd(),Day,cday@example.edu,4\n")
		assert.Equal(t, 2, strings.Count(remarks, "Guessed"), "those whom the roster lacks")
	}
}

func TestTwoSubmissionsByOneStudentAreBothListed(t *testing.T) {
	out, remarks := fill(t, people, "lab", "", scored("zlee", 1, report.Student{}), scored("Zoe Lee", 2, report.Student{}))
	assert.Contains(t, out, "zlee@example.edu,\n")
	assert.Equal(t, 2, strings.Count(remarks, "is one of 2 submissions by line 2"))
}

func TestASheetThatCannotBeFilledSaysWhy(t *testing.T) {
	for sheet, want := range map[string]string{
		"":                              "no row of column titles",
		"PK\x03\x04...":                 "save it as CSV",
		"Student,ID,Quiz (1),Lab (2)\n": `give --column one of "Quiz (1)", "Lab (2)"`,
		"Username,Lab [Total Pts: 10 Letter] |1\n":                           "Set its primary display to Score",
		"OrgDefinedId,Lab Scheme Symbol\n":                                   "with Points grade ticked",
		"ID,Name,Status,Bewertung,Skala,Kommentar\nT 1,Bo,,,\"nein\nja\",\n": `the scale "nein, ja"`,
		people: "give --column one of",
		"Student;ID;Lab (2)\nPoints Possible;;1.000\n": `line 2: the maximum "1.000" can be read in two ways`,
		"Student,ID,Lab (2)\nPoints Possible,,ten\n":   `line 2: the maximum "ten" is not a number`,
		"Student,ID,Lab (2)\nLee, Ann,11,5\n":          "line 2 has more cells",
	} {
		_, err := gradebook.Read(saved(t, sheet), "", "Turnstile")
		assert.ErrorContains(t, err, want)
	}
}

func TestTheMaximumSurvivesASpreadsheet(t *testing.T) {
	bo := scored("bo", 10, report.Student{CanvasID: "12", MoodleID: "12"})
	const filled = "Student,ID,Lab (8)\nPoints Possible,,50\nBo,12,25\n"
	for sheet, want := range map[string]string{
		"Student,ID,Lab (8)\nBo,12,\nPoints Possible,,50\n":                    filled,
		"STUDENT,id,Lab (8)\nPoints Possible,,5.0E+01\nBo,12.0,\n":             filled,
		"Student,ID,Lab（8）\nPoints Possible,,50\nBo,12,\n":                     strings.Replace(filled, " (8)", "（8）", 1),
		"Identifier,Grade,Maximum Grade\nParticipant 11,,\nParticipant 12,,50": "Identifier,Grade,Maximum Grade\nParticipant 11,,\nParticipant 12,25,50\n",
	} {
		out, _ := fill(t, sheet, "", "", bo)
		assert.Equal(t, want, out)
	}
	for _, sheet := range []string{"Student,ID,Lab (8)\nBo,12,\n", "Identifier,Grade\nParticipant 12,\n"} {
		out, remarks := fill(t, sheet, "", "", bo)
		assert.Contains(t, out, "12,10\n")
		assert.Contains(t, remarks, "The sheet gives no maximum, so the scores are out of 20")
	}
}

func TestOtherAssignmentsAreLeftOutOfTheImport(t *testing.T) {
	for sheet, want := range map[string]string{
		"Username\tQuiz [Total Pts: 5 Score] |1\tTurnstile [Total Pts: 40 Score] |2\nbo\t4\tNeeds Grading\n":                        "Username,Turnstile [Total Pts: 40 Score] |2\nbo,14\n",
		"Username,Turnstile Points Grade <Numeric MaxPoints:40 Weight:1>,Turnstile Scheme Symbol,End-of-Line Indicator\n#bo,,F,#\n": "Username,Turnstile Points Grade <Numeric MaxPoints:40 Weight:1>,End-of-Line Indicator\n#bo,14,#\n",
	} {
		out, _ := fill(t, sheet, "", "", scored("bo", 7, report.Student{Login: "bo"}))
		assert.Equal(t, want, out)
	}
}

func TestKeepGradesLeavesFilledCells(t *testing.T) {
	s, err := gradebook.Read(saved(t, "Username,Grade\nann,3\nbo,\n"), "", "")
	require.NoError(t, err)
	s.KeepGrades()
	assert.Contains(t, s.Fill([]report.Summary{scored("ann", 7, report.Student{}), scored("bo", 8, report.Student{})}), "Kept: line 2 (ann) has 3, and not the 7 of ann.")
	var out strings.Builder
	require.NoError(t, s.Write(&out))
	assert.Equal(t, "Username,Grade\nann,3\nbo,8\n", out.String())
}

func TestAStudentNumberMatchesWithoutItsLeadingZeros(t *testing.T) {
	out, _ := fill(t, "Name,ID number,Grade\nBo,123,\n", "", "identifier,github_username\n00123,xx9\n", scored("xx9", 7, report.Student{}))
	assert.Contains(t, out, "Bo,123,7\n")
}
