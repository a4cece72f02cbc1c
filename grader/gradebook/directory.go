package gradebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turnstile/grader/internal/table"
	"turnstile/grader/report"
)

// The titles of the columns that say who a student is, in any sheet or roster.
var (
	loginTitles = []string{
		"SIS Login ID", "Username", "Login", "Login ID", "GitHub Username",
		"SIS User ID", "ID number", "Student ID", "Student number", "OrgDefinedId", "SID",
	}
	nameTitles  = []string{"Student", "Name", "Full name", "Student name"}
	firstTitles = []string{"First name", "Given name"}
	lastTitles  = []string{"Last name", "Surname", "Family name"}
	groupTitles = []string{"Group", "Group name", "Team", "Team name"}
)

// student is one member of the class: a row of the sheet, or without a sheet a row of the roster.
type student struct {
	report.Student
	row         *table.Row // of the sheet, or nil
	logins      []string   // user names, addresses and the institution's numbers, as they are written
	username    string     // on GitHub, if the roster says
	group       *group
	adjustments []adjustment
}

// String names a student for the instructor, who may have to find the row.
func (s *student) String() string {
	name := cmp.Or(s.Name, s.Login, s.Email, s.username, s.CanvasID+s.MoodleID)
	if s.row == nil {
		return name
	}
	return fmt.Sprintf("line %d (%s)", s.row.Line, name)
}

// index finds students by one kind of key. Several may share a key.
type index map[string][]*student

func (x index) add(s *student, keys ...string) {
	for _, key := range keys {
		if key != "" && !slices.Contains(x[key], s) {
			x[key] = append(x[key], s)
		}
	}
}

// directory finds students by what they are known by.
type directory struct {
	students       []*student
	canvas, moodle index // the platforms' own numbers
	logins         index // user names, whole addresses and the institution's numbers
	mailboxes      index // addresses up to the "@"
	names          index // by their spellings
	usernames      index // on GitHub, and the names of repositories there
}

func newDirectory() *directory {
	return &directory{canvas: index{}, moodle: index{}, logins: index{}, mailboxes: index{}, names: index{}, usernames: index{}}
}

func (d *directory) add(s *student, logins ...string) *student {
	d.students = append(d.students, s)
	d.canvas.add(s, loginKey(s.CanvasID))
	d.moodle.add(s, s.MoodleID)
	d.names.add(s, spellings(s.Name)...)
	s.logins = append(logins, s.Login, s.Email)
	for _, login := range s.logins {
		d.logins.add(s, loginKey(login))
		if mailbox, _, isAddress := strings.Cut(login, "@"); isAddress {
			d.mailboxes.add(s, loginKey(mailbox))
		}
	}
	return s
}

// byLogin returns those who have a user name, number or address. A user name also finds the address
// that begins with it, and the reverse, but two addresses must be equal.
func (d *directory) byLogin(login string) []*student {
	key := loginKey(login)
	if found := d.logins[key]; found != nil {
		return prefer(found, func(s *student) bool { return slices.Contains(s.logins, login) }) // "007" may be another than "7"
	}
	if mailbox, _, isAddress := strings.Cut(key, "@"); isAddress {
		return where(d.logins[loginKey(mailbox)], func(s *student) bool { return s.Email == "" })
	}
	return d.mailboxes[key]
}

func (d *directory) byName(name string) []*student { return d.names[letters(name)] }

// identifies reports whether a column of the sheet says who a student is.
func (s *Sheet) identifies(column int) bool {
	return column == s.canvasID || column == s.moodleID ||
		hasTitle(s.table.Header[column], slices.Concat(loginTitles, nameTitles, firstTitles, lastTitles))
}

func hasTitle(title string, titles []string) bool {
	return slices.ContainsFunc(titles, func(want string) bool { return table.SameTitle(title, want) })
}

// studentReader returns the function that reads from a row of t who the student is, and all their logins.
func studentReader(t *table.Table) func(table.Row) (report.Student, []string) {
	var loginColumns []int
	for _, title := range loginTitles {
		loginColumns = append(loginColumns, t.Column(title))
	}
	name, first, last := t.Column(nameTitles...), t.Column(firstTitles...), t.Column(lastTitles...)
	return func(r table.Row) (s report.Student, logins []string) {
		s.Name = cmp.Or(strings.TrimSpace(r.Cell(first)+" "+r.Cell(last)), r.Cell(name))
		for _, column := range loginColumns {
			if login := strings.TrimPrefix(r.Cell(column), "#"); login != "" {
				s.Login, logins = cmp.Or(s.Login, login), append(logins, login)
			}
		}
		for column := range r.Cells { // the title of the addresses is in the teacher's language
			if cell := r.Cell(column); s.Email == "" && strings.Index(cell, "@") > 0 && !strings.ContainsAny(cell, " \n") {
				s.Email = cell
			}
		}
		return s, logins
	}
}

func (d *directory) addSheet(sheet *Sheet) {
	read, rows := studentReader(sheet.table), sheet.students()
	// In another language, a worksheet's second column is the name, unless the marking is anonymous.
	nameless := sheet.table.Column(slices.Concat(nameTitles, lastTitles)...) < 0
	secondIsName := nameless && sheet.moodleID == 0 && sheet.table.Column("Grade") < 0 && sheet.limitColumn() > anonymousLimitColumn
	for i, r := range rows {
		who, logins := read(r)
		who.CanvasID, who.MoodleID = r.Cell(sheet.canvasID), participantNumber(r.Cell(sheet.moodleID))
		if secondIsName {
			who.Name = r.Cell(1)
		}
		d.add(&student{Student: who, row: &rows[i]}, logins...)
	}
}

// match is the outcome of looking for one student.
type match struct {
	student *student // nil if there is none, or if it is in doubt
	// doubt says what was guessed if there is a student, and else why there is none.
	doubt string
	// numbered is the student who has the number or login, although the name disagrees.
	numbered *student
}

// identify finds the student whom who describes. found holds the students who have each of who's
// numbers and logins. If there are none the name decides, which is a guess.
func (d *directory) identify(who report.Student, found ...[]*student) match {
	var candidates []*student // those who have every number and login that anybody has
	for _, some := range found {
		if len(some) == 0 {
			continue
		}
		if candidates == nil {
			candidates = some
			continue
		}
		both := where(candidates, func(s *student) bool { return slices.Contains(some, s) })
		if len(both) == 0 {
			return either(candidates[0], some[0])
		}
		candidates = both
	}
	name, namesakes := who.Name, d.byName(who.Name)
	if candidates == nil {
		m := only(namesakes, "by name alone")
		if s := m.student; s != nil && (who.Login != "" && s.Login != "" || who.Email != "" && s.Email != "") {
			return nameOnly(s)
		}
		return m
	}
	// Several may be left, since one student's login can equal another's student number. The name decides.
	m := only(prefer(candidates, func(s *student) bool { return slices.Contains(namesakes, s) }), "")
	switch s := m.student; {
	case s == nil, letters(name) == "", letters(s.Name) == "", slices.Contains(namesakes, s):
		return m
	case len(namesakes) == 0 && resembles(name, s.Name):
		return match{student: s, doubt: "by its id, though the names differ a little"}
	default:
		return match{doubt: fmt.Sprintf("has the id of %s, but not the name", s), numbered: s}
	}
}

// only is the match with the one student who was found, if there is just one. guess says how that was
// a guess, or is empty if it was none.
func only(found []*student, guess string) match {
	switch len(found) {
	case 0:
		return match{}
	case 1:
		return match{student: found[0], doubt: guess}
	}
	return either(found[0], found[1])
}

// nameOnly is the failure to match somebody who has the name of s, but another login or number.
func nameOnly(s *student) match {
	return match{doubt: fmt.Sprintf("has the name of %s, but not the id", s)}
}

// either is the failure to choose between two students.
func either(a, b *student) match { return match{doubt: fmt.Sprintf("could be %s or %s", a, b)} }

// where returns the elements that pass a test, or nil.
func where[T any](all []T, test func(T) bool) (some []T) {
	for _, element := range all {
		if test(element) {
			some = append(some, element)
		}
	}
	return some
}

// prefer returns the elements that pass a test, or all of them if none does.
func prefer[T any](all []T, test func(T) bool) []T {
	if some := where(all, test); some != nil {
		return some
	}
	return all
}

// distinct joins lists, and keeps each element once.
func distinct[T comparable](lists ...[]T) (all []T) {
	for _, element := range slices.Concat(lists...) {
		if !slices.Contains(all, element) {
			all = append(all, element)
		}
	}
	return all
}
