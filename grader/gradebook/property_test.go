package gradebook_test

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/class"
	"turnstile/grader/gradebook"
	"turnstile/grader/report"
	"turnstile/grader/tree/treetest"
)

// pupil is a student of a generated class. Names, numbers and logins are drawn from small sets, so
// that they often resemble or equal each other's.
type pupil struct {
	first, last, login, github string
	number                     int
	enrolled                   bool
	team                       string
	score                      int // of their own or their team's work, and of no other; 0 for none
	uploads                    bool
}

func (p pupil) name() string { return p.first + " " + p.last }

type term struct {
	*rand.Rand
	platform string
	pupils   []pupil
	stale    bool // the sheet has other numbers than the download, as that of another assignment may
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func newTerm(seed uint64) term {
	r := rand.New(rand.NewPCG(seed, 0))
	t := term{Rand: r, platform: pick(r, "canvas", "moodle", "blackboard", "brightspace", "gradescope", "clones")}
	numbered := t.platform == "canvas" || t.platform == "moodle"
	t.stale = numbered && r.IntN(4) == 0
	teams, scores := !t.stale && r.IntN(3) == 0, map[string]int{}
	size := 2 + r.IntN(8)
	logins, githubs := r.Perm(size), r.Perm(size)
	handles := []string{"li", "bo-li", "bo", "lee", "ann_lee", "a", "7", "s_1", "s_11"}
	for i, number := range r.Perm(size) {
		p := pupil{
			first: pick(r, "Ann", "Anna", "Bo", "Zoë", "Ann Marie"), last: pick(r, "Lee", "Leeds", "Li", "O'Neil"),
			login: handles[logins[i]], github: handles[githubs[i]], number: 11 + number, enrolled: i == 0 || r.IntN(6) > 0,
		}
		// Where a name is all that can decide, two who share one cannot be told apart.
		if (t.stale || t.platform == "brightspace") && slices.ContainsFunc(t.pupils, func(other pupil) bool {
			return other.last == p.last && strings.Fields(other.first)[0] == strings.Fields(p.first)[0]
		}) {
			continue
		}
		if teams && p.enrolled {
			p.team = pick(r, "Team 1", "Team 11", "Team Red", "")
		}
		if p.score = scores[p.team]; p.score == 0 && (i < 2 || p.team != "" || r.IntN(5) > 0) {
			p.score, p.uploads = 51+i, true
		}
		if p.team != "" {
			scores[p.team] = p.score
		}
		t.pupils = append(t.pupils, p)
	}
	return t
}

// download has each score as the name of a folder or a file, from which the test "grades" it.
func (t term) download() treetest.Files {
	files := treetest.Files{}
	for _, p := range t.pupils {
		if !p.uploads {
			continue
		}
		name, number, file := p.name(), p.number, fmt.Sprint("score", p.score)
		switch t.platform {
		case "canvas":
			if name = p.last + p.first; p.team != "" {
				name = p.team
			}
			files[fmt.Sprintf("%s_%d_9%d_%s", strings.NewReplacer(" ", "", "'", "").Replace(strings.ToLower(name)), number, p.score, file)] = ""
		case "moodle":
			if p.team != "" {
				name, number = p.team, 11+t.IntN(9)
			}
			files[fmt.Sprintf("%s_%d_assignsubmission_file/%s", name, number, file)] = ""
		case "blackboard":
			files["Lab_1_"+p.login+"_attempt_2026-12-07-09-00-00.txt"] = fmt.Sprintf("Name: %s (%s)\n", name, p.login)
			files["Lab_1_"+p.login+"_attempt_2026-12-07-09-00-00_"+file] = ""
		case "brightspace":
			files[fmt.Sprintf("%d-5 - %s - Dec 9, 2026 900 PM/score1", number, name)] = ""
			files[fmt.Sprintf("%d-5 - %s - Dec 10, 2026 1000 AM/%s", number, name, file)] = ""
		case "gradescope":
			files[fmt.Sprintf("submission_%d/%s", number, file)] = ""
			files["submission_metadata.yml"] += fmt.Sprintf("submission_%d:\n  :submitters:\n  - :name: %s\n    :email: %s@example.edu\n", number, name, p.login)
		case "clones":
			files["lab-1-"+p.github+"/"+file], files["stray/score1"] = "", ""
		}
	}
	return files
}

// sheet returns the rows of an export, the pupil of each row, and the column for the scores.
func (t term) sheet() (rows [][]string, whose map[int]pupil, column int) {
	kind := t.platform
	if kind != "canvas" && kind != "moodle" {
		kind = pick(t.Rand, "canvas", "moodle", "blackboard", "brightspace")
	}
	rows = map[string][][]string{
		"canvas":      {{"Student", "ID", "SIS Login ID", "Section", "Lab 1 (5)"}, {"    Points Possible", "", "", "", "100.00"}},
		"moodle":      {{"Identifier", "Full name", "Email address", "Group", "Grade", "Maximum Grade", "Feedback comments"}},
		"blackboard":  {{"Last Name", "First Name", "Username", "Remark", "Lab 1 [Total Pts: 100 Score] |5"}},
		"brightspace": {{"Username", "Last Name", "First Name", "Remark", "Lab 1 Points Grade <Numeric MaxPoints:100>", "End-of-Line Indicator"}},
	}[kind]
	whose, numbers := map[int]pupil{}, t.Perm(len(t.pupils))
	for _, i := range t.Perm(len(t.pupils)) {
		p := t.pupils[i]
		if !p.enrolled {
			continue
		}
		if t.stale {
			p.number = 11 + numbers[i]
		}
		old, remark := pick(t.Rand, "", "", "", "-", "EX", "8.50", "0", "A-"), pick(t.Rand, "", "- good; -1 for style", "=1+1", " \"a\", b ", "1,5")
		whose[len(rows)] = p
		rows = append(rows, map[string][]string{
			"canvas":      {p.last + ", " + p.first, strconv.Itoa(p.number), p.login, remark, old},
			"moodle":      {fmt.Sprint("Participant ", p.number), p.name(), p.login + "@example.edu", p.team, old, "100.00", remark},
			"blackboard":  {p.last, p.first, p.login, remark, old},
			"brightspace": {"#" + p.login, p.last, p.first, remark, old, "#"},
		}[kind])
	}
	return rows, whose, 4
}

func (t term) roster() string {
	text := "username,email,group\n"
	for _, p := range t.pupils {
		if t.platform == "moodle" {
			p.team = "" // the worksheet has it
		}
		text += fmt.Sprintf("%s,%s@example.edu,%s\n", p.github, p.login, p.team)
	}
	return text
}

var listedChange = regexp.MustCompile(`(?m)^(?:Entered|Changed): line (\d+) `)

func TestNobodyGetsAnothersScoreAndEveryChangeIsListed(t *testing.T) {
	for seed := range uint64(600) {
		term := newTerm(seed)
		before, whose, column := term.sheet()
		var text strings.Builder
		require.NoError(t, csv.NewWriter(&text).WriteAll(before))
		dir := treetest.Files{"in.zip": term.download().Zip(t), "sheet.csv": text.String(), "roster.csv": term.roster()}.Write(t)

		sheet, err := gradebook.Read(dir+"/sheet.csv", "", "Lab 1")
		require.NoError(t, err)
		require.NoError(t, sheet.UseRoster(dir+"/roster.csv"))
		said := strings.Join(sheet.Fill(gradeByName(t, dir+"/in.zip")), "\n")
		var written strings.Builder
		require.NoError(t, sheet.Write(&written))
		after, err := csv.NewReader(strings.NewReader(written.String())).ReadAll()
		require.NoError(t, err)
		require.Len(t, after, len(before))

		story := fmt.Sprintf("seed %d, %s\n%+v\n%s\n%s", seed, term.platform, term.pupils, text.String(), said)
		for _, m := range listedChange.FindAllStringSubmatch(said, -1) {
			line, _ := strconv.Atoi(m[1])
			old := before[line-1][column]
			require.NotContains(t, []string{"EX", "A-"}, old, story)
			require.NotZero(t, whose[line-1].score, story)
			before[line-1][column] = strconv.Itoa(whose[line-1].score)
		}
		require.Equal(t, before, after, story)
		for i, p := range whose {
			if cell := after[i][column]; p.score > 0 && !term.stale && cell != "EX" && cell != "A-" {
				assert.Equal(t, strconv.Itoa(p.score), cell, "a plain match was missed: %s", story)
			}
		}
	}
}

func gradeByName(t *testing.T, path string) (graded []report.Summary) {
	c, err := class.Open(path, nil)
	require.NoError(t, err)
	defer c.Close()
	for _, s := range c.Submissions {
		files, err := s.Root.List()
		require.NoError(t, err)
		score, err := strconv.Atoi(strings.TrimPrefix(files[0].Name, "score"))
		require.NoError(t, err)
		graded = append(graded, report.Summary{ID: s.ID, Student: s.Student, Origin: s.Origin, Score: float64(score), MaxScore: 100})
	}
	return graded
}
