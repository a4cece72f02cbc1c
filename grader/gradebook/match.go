package gradebook

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"turnstile/grader/report"
)

// person is a row of a roster: a GitHub user name, and what else the student is known by.
type person struct {
	username string
	aliases  []string
}

// UseRoster reads a roster of GitHub Classroom or Classroom 50, which ties the user names in the
// names of clones to the students in the sheet.
func (s *Sheet) UseRoster(path string) error {
	t, err := readTable(path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	username := t.column("github_username", "username")
	if username < 0 {
		return fmt.Errorf("%s: a roster needs a column called username or github_username", path)
	}
	for _, r := range t.rows {
		aliases := []string{
			r.cell(t.column("identifier", "roster_identifier")), r.cell(t.column("email")), r.cell(t.column("name")),
			r.cell(t.column("first_name")) + " " + r.cell(t.column("last_name")),
		}
		s.roster = append(s.roster, person{r.cell(username), aliases})
	}
	return nil
}

// index finds the rows of a sheet by what students are known by.
type index struct {
	sheet   *Sheet
	numbers map[string][]int // the platform's own
	logins  map[string][]int // user names, addresses and the institution's numbers
	names   map[string][]int
	prefix  string // that the IDs of all submissions share
}

var (
	loginTitle = regexp.MustCompile(`(?i)^(sis (user|login) id|id number|(github[ _])?user ?name|login)$`)
	nameTitle  = regexp.MustCompile(`(?i)^(student|(full )?name)$`)
)

func (s *Sheet) index(class []report.Summary) index {
	x := index{sheet: s, numbers: map[string][]int{}, logins: map[string][]int{}, names: map[string][]int{}, prefix: sharedPrefix(class)}
	for i := s.firstStudent; i < len(s.rows); i++ {
		r := s.rows[i]
		add := func(to map[string][]int, keys ...string) {
			for _, key := range keys {
				if key != "" && !slices.Contains(to[key], i) {
					to[key] = append(to[key], i)
				}
			}
		}
		add(x.numbers, digits(r.cell(s.canvasID)+r.cell(s.moodleID)))
		add(x.names, letters(r.cell(s.column("First name"))+r.cell(s.column("Last name", "Surname"))))
		for column, cell := range r.cells {
			user, _, isAddress := strings.Cut(strings.ToLower(cell), "@")
			switch {
			case isAddress && !strings.Contains(cell, " "), loginTitle.MatchString(s.header[column]):
				add(x.logins, login(cell), login(user))
			case nameTitle.MatchString(s.header[column]), s.moodleID == 0 && column == 1:
				last, first, _ := strings.Cut(cell, ",")
				add(x.names, letters(cell), letters(first+last))
			}
		}
	}
	return x
}

// find returns the rows that a submission may belong to.
func (x index) find(sub report.Summary) []int {
	// The platform's own number is final: a student who has left may share a name with one who has not.
	switch {
	case sub.Student.CanvasID != "" && x.sheet.canvasID >= 0:
		return x.numbers[sub.Student.CanvasID]
	case sub.Student.MoodleID != "" && x.sheet.moodleID >= 0:
		return x.numbers[sub.Student.MoodleID]
	case sub.Student.Name != "":
		return x.names[letters(sub.Student.Name)]
	}
	usernames := x.usernames(sub.ID)
	for _, username := range usernames {
		if i := slices.IndexFunc(x.sheet.roster, func(p person) bool { return strings.EqualFold(p.username, username) }); i >= 0 {
			return x.lookUp(x.sheet.roster[i].aliases)
		}
	}
	return x.lookUp(usernames)
}

func (x index) lookUp(aliases []string) []int {
	for _, alias := range aliases {
		if rows := x.logins[login(alias)]; rows != nil {
			return rows
		}
		if rows := x.names[letters(alias)]; rows != nil {
			return rows
		}
	}
	return nil
}

// usernames lists what may be the user name in the ID of a clone, "ASSIGNMENT-USERNAME", longest first.
func (x index) usernames(id string) []string {
	all := []string{id}
	for i, r := range x.prefix {
		if r == '-' || r == '_' {
			all = append(all, id[i+1:])
		}
	}
	return all
}

func sharedPrefix(class []report.Summary) (prefix string) {
	for i, sub := range class {
		if i == 0 {
			prefix = sub.ID
		}
		for !strings.HasPrefix(sub.ID, prefix) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	return prefix
}

// login folds case, and the leading zeros that a spreadsheet takes off a number.
func login(text string) string {
	if nonDigit.MatchString(text) {
		return strings.ToLower(text)
	}
	return strings.TrimLeft(text, "0")
}

// digits returns the number in "Participant 123", or in "123.0" as a spreadsheet may write it.
func digits(text string) string {
	if m := participant.FindStringSubmatch(text); m != nil {
		return m[1]
	}
	if value, ok := number(text); ok && value < 1<<53 {
		return report.Points(value)
	}
	return text
}

// letters folds a name as the platforms do for their file names: "O'Néil, Pat" is "oneilpat".
func letters(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name))
}
