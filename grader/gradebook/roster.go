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
type Roster struct{ rows []rosterRow }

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
	roster, read := &Roster{}, describe(t)
	for _, r := range t.Rows {
		row := rosterRow{line: r.Line, identifier: r.Cell(identifier), username: r.Cell(username), repository: r.Cell(repository), group: r.Cell(group)}
		row.Student, row.logins = read(r)
		row.CanvasID = digits(r.Cell(canvasID))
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
			if key := strings.ToLower(name); key != "" {
				r.rostered[key] = m
				if m.student != nil {
					r.usernames.add(m.student, key)
				}
			}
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

func (r *Register) findInSheet(row rosterRow) match {
	found := [][]*student{r.canvas[row.CanvasID], r.byLogin(row.Email), r.byIdentifier(row.identifier)}
	for _, login := range row.logins {
		found = append(found, r.byLogin(login))
	}
	who := row.Student
	who.Login = cmp.Or(who.Login, row.identifier)
	switch {
	case row.identifier != "" && r.byName(who.Name) == nil:
		who.Name = "" // Classroom gives the name of the GitHub profile, which may be anything
	case row.Student == report.Student{} && row.identifier == "":
		return only(r.byLogin(row.username), "by a user name that the roster ties to nobody")
	}
	return r.identify(who, found...)
}

// byIdentifier returns those whom an instructor may mean by a login, a number, an address or a name.
func (d *directory) byIdentifier(text string) []*student {
	number := loginKey(text)
	if m := participant.FindStringSubmatch(text); m != nil && len(d.moodle[m[2]]) == 1 && table.SameTitle(d.moodle[m[2]][0].row.Cell(0), text) {
		number = m[2]
	}
	return distinct(d.byLogin(text), d.byName(text), d.canvas[number], d.moodle[number])
}
