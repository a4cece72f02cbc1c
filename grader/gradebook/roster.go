package gradebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turnstile/grader/internal/table"
	"turnstile/grader/report"
)

// Roster ties user names on GitHub to students, or students to groups, or both.
type Roster struct {
	rows  []rosterRow
	notes []string // what was guessed or passed over in reading it
	// profiles is true for a roster of GitHub Classroom. Its names are those of the students' profiles
	// on GitHub, which may be anything.
	profiles bool
}

type rosterRow struct {
	line int
	report.Student
	logins               []string
	identifier           string // Classroom's: a login, a number, an address or a name
	username, repository string
	group                string
}

// ReadRoster reads a roster of GitHub Classroom or Classroom 50, or a list of groups and their members.
func ReadRoster(path string) (*Roster, error) {
	usernameTitles := []string{"github_username", "username"}
	t, err := table.Read(path, slices.Concat(usernameTitles, groupTitles)...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	username, group := t.Column(usernameTitles[0]), t.Column(groupTitles...)
	if username < 0 {
		username = t.Column(usernameTitles[1])
	}
	if username < 0 && group < 0 {
		return nil, fmt.Errorf("%s: a roster needs a column called username, github_username or group", path)
	}
	if username >= 0 {
		t.Header[username] = "" // so that it is not taken for a login at the institution
	}
	identifier, canvasID, repository := t.Column("identifier", "roster_identifier", "id"), t.Column("canvas_user_id"), t.Column("student_repository_name")
	roster := &Roster{notes: notesOn(path, t), profiles: t.Column("identifier", "roster_identifier", "github_id") >= 0}
	read := studentReader(t)
	for _, r := range t.Rows {
		row := rosterRow{line: r.Line, identifier: r.Cell(identifier), username: r.Cell(username), repository: r.Cell(repository), group: r.Cell(group)}
		row.Student, row.logins = read(r)
		row.CanvasID = plainID(r.Cell(canvasID))
		roster.rows = append(roster.rows, row)
	}
	return roster, nil
}

// addRoster ties the roster's rows to the sheet's students. Without a sheet, each row is a student.
func (r *Register) addRoster(roster *Roster) {
	for _, row := range roster.rows {
		m := match{}
		if r.book.Sheet != nil {
			m = r.findInSheet(row)
		} else {
			row.Login = cmp.Or(row.Login, row.identifier)
			m.student = r.add(&student{Student: row.Student}, append(row.logins, row.identifier)...)
		}
		for _, name := range []string{row.username, row.repository} {
			r.tie(strings.ToLower(name), m, row)
		}
		if m.student != nil {
			m.student.username = cmp.Or(m.student.username, row.username)
		}
		switch {
		case row.group == "":
		case m.student == nil:
			r.remark("Not in a group: line %d of the roster %s.", row.line, cmp.Or(m.doubt, "is not in the sheet"))
		case m.student.group != nil && m.student.group != r.groupCalled(row.group):
			r.remark("The roster has %s in both %s and %s: the first counts.", m.student, m.student.group.name, row.group)
		default:
			m.student.group = r.groupCalled(row.group)
			if m.doubt != "" {
				r.remark("Guessed: line %d of the roster is %s, %s.", row.line, m.student, m.doubt)
			}
		}
	}
}

// tie records whose a user name or a repository is. Only the members of a group may share one.
func (r *Register) tie(name string, m match, row rosterRow) {
	if name == "" {
		return
	}
	if m.student != nil {
		r.usernames.add(m.student, name)
	}
	earlier, listed := r.rostered[name]
	switch {
	case !listed:
		r.rostered[name] = m
	case earlier.student != nil && earlier.student == m.student: // the row is repeated
	case r.book.Sheet == nil: // no grade can land in a wrong cell, so the first row may stand
	case row.group != "" && !strings.EqualFold(name, row.username): // the group's repository
		if earlier.student == nil {
			r.rostered[name] = m
		}
	default:
		r.rostered[name] = match{doubt: fmt.Sprintf("is in the roster again on line %d, for another student", row.line)}
	}
}

// findInSheet finds the student of the sheet whom a row of the roster describes.
func (r *Register) findInSheet(row rosterRow) match {
	found := [][]*student{r.canvas[loginKey(row.CanvasID)], r.byLogin(row.Email), r.byIdentifier(row.identifier)}
	for _, login := range row.logins {
		found = append(found, r.byLogin(login))
	}
	who := row.Student
	who.Login = cmp.Or(who.Login, row.identifier)
	switch {
	case r.book.Roster.profiles && row.identifier != "" && r.byName(who.Name) == nil:
		who.Name = ""
	case row.Student == report.Student{} && row.identifier == "":
		return only(r.byLogin(row.username), "by a user name that the roster ties to nobody")
	}
	m := r.identify(who, found...)
	// The roster's numbers may be of a kind that the sheet lacks, and equal the platform's by chance.
	nothingElse := who.Name+row.Email+row.CanvasID == "" && row.logins == nil
	if m.student != nil && nothingElse && isDigits(row.identifier) && r.byLogin(row.identifier) == nil {
		m.doubt = "by a number in the roster that is only the platform's own for that student"
	}
	return m
}

// byIdentifier returns those whom an instructor may mean by a login, a number, an address or a name.
func (d *directory) byIdentifier(text string) []*student {
	number := loginKey(text)
	if m := participant.FindStringSubmatch(text); m != nil && len(d.moodle[m[2]]) == 1 && table.SameTitle(d.moodle[m[2]][0].row.Cell(0), text) {
		number = m[2]
	}
	return distinct(d.byLogin(text), d.byName(text), d.canvas[number], d.moodle[number])
}
