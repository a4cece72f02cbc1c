package gradebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turnstile/grader/report"
)

// Book is what the instructor supplies beside the submissions. Any of it may be nil.
type Book struct {
	Sheet       *Sheet
	Roster      *Roster
	Adjustments *Adjustments
	Deadline    *report.Deadline
}

// Register says whose each submission is, and which adjustments are for whom.
type Register struct {
	Remarks []string // what the instructor should know of the matches and the adjustments

	*directory
	book     Book
	rostered map[string]match // by user name or repository, in lower case
	groups   []*group
	works    []*work
	prefix   string  // before the user name in the names of clones
	entries  []entry // one for each submission of the settled report
}

// work is one submission as it was handed in, with its student and its group if they are known.
type work struct {
	report.Summary // only who handed it in is known before grading
	match
	group       *group
	adjustments []adjustment
}

// isClone reports whether nothing but its folder's name says whose a submission is.
func (w *work) isClone() bool { return w.Student == report.Student{} }

// Register matches the submissions of a class, which need no scores yet, with the students. The error
// lists the rows of the adjustments that match nobody or several. The register is usable even then.
func (b Book) Register(class []report.Summary) (*Register, error) {
	r := &Register{directory: newDirectory(), book: b, rostered: map[string]match{}}
	for _, s := range class {
		r.works = append(r.works, &work{Summary: s})
	}
	if b.Sheet != nil {
		r.addSheet(b.Sheet)
		r.Remarks = append(r.Remarks, b.Sheet.notes...)
	}
	if b.Roster != nil {
		r.Remarks = append(r.Remarks, b.Roster.notes...)
		r.addRoster(b.Roster)
	}
	r.declareGroups()
	r.prefix = r.clonePrefix()
	for _, w := range r.works {
		w.match = r.findOwner(w)
	}
	r.addSheetGroups()
	err := r.placeAdjustments()
	return r, err
}

func (r *Register) remark(format string, args ...any) {
	r.Remarks = append(r.Remarks, fmt.Sprintf(format, args...))
}

// findOwner finds the student who handed w in. For a clone, the roster is asked first, and then the
// folder's name is tried as a login and as a name.
func (r *Register) findOwner(w *work) match {
	if !w.isClone() {
		return r.findStudent(w.Student)
	}
	usernames := []string{w.ID, r.username(w)}
	for _, username := range usernames {
		if m, listed := r.rostered[strings.ToLower(username)]; listed {
			return m
		}
	}
	for _, username := range usernames {
		m := only(r.byLogin(username), "by a folder's name that is a login, without a roster to say so")
		if m == (match{}) {
			m = only(r.byName(username), "by a folder's name that spells a name, without a roster to say so")
		}
		if m.student != nil && m.student.username != "" {
			return match{doubt: fmt.Sprintf("is not in the roster, where %s is %s", m.student, m.student.username)}
		}
		if m != (match{}) {
			return m
		}
	}
	return match{}
}

// findStudent finds the student whom a download names.
func (r *Register) findStudent(who report.Student) match {
	var numbered []*student
	switch {
	case who.CanvasID != "" && len(r.canvas) > 0:
		numbered = r.canvas[loginKey(who.CanvasID)]
	case who.MoodleID != "" && len(r.moodle) > 0:
		numbered = r.moodle[who.MoodleID]
		if len(numbered) == 1 && letters(who.Name+who.MoodleID) == letters(numbered[0].row.Cell(r.book.Sheet.moodleID)) {
			who.Name = "" // anonymous marking calls everybody "Participant"
		}
	case who.Login+who.Email != "":
		m := r.identify(who, r.byLogin(who.Login), r.byLogin(who.Email))
		if m.student != nil && !r.hasLogin(who) && slices.ContainsFunc(r.works, func(w *work) bool { return r.hasLogin(w.Student) }) {
			return nameOnly(m.student) // the sheet knows the others' logins, so it would know this one
		}
		return m
	default:
		// Brightspace can be set to put the user name before the name.
		if login, name, _ := strings.Cut(who.Name, " "); r.byName(who.Name) == nil && r.byName(name) != nil && r.byLogin(login) != nil {
			return r.identify(report.Student{Name: name}, r.byLogin(login))
		}
		return r.identify(who)
	}
	if numbered == nil {
		return match{} // the number is final: a student who has left may share a name with one who has not
	}
	return r.identify(who, numbered)
}

func (r *Register) hasLogin(who report.Student) bool {
	return r.byLogin(who.Login) != nil || r.byLogin(who.Email) != nil
}

// username returns what follows the assignment's name in the ID of a clone, "ASSIGNMENT-USERNAME".
func (r *Register) username(w *work) string { return strings.TrimPrefix(w.ID, r.prefix) }

// clonePrefix returns the assignment's name with which the clones' names begin, such as "lab1-" in
// "lab1-bo-li". Both it and a user name may hold "-", so every beginning that ends in "-" or "_" is
// tried. The one that leaves the most known names wins, so a stray folder does not upset it.
func (r *Register) clonePrefix() string {
	type tally struct {
		clones int // whose names have this beginning
		known  int // of those, the ones whose rest is a student's or a group's name
	}
	tallies := map[string]tally{}
	for _, w := range r.works {
		for i, c := range w.ID {
			if !w.isClone() || c != '-' && c != '_' {
				continue
			}
			prefix, rest := w.ID[:i+1], w.ID[i+1:]
			t := tallies[prefix]
			t.clones++
			if r.knows(rest) {
				t.known++
			}
			tallies[prefix] = t
		}
	}
	most := 0
	for _, t := range tallies {
		most = max(most, t.clones)
	}
	var prefixes []string
	for prefix, t := range tallies {
		if 2*t.clones > most { // "lab1-bo-" begins one clone's name, and is no assignment
			prefixes = append(prefixes, prefix)
		}
	}
	if prefixes == nil {
		return ""
	}
	best := slices.MaxFunc(prefixes, func(a, b string) int {
		ta, tb, longer := tallies[a], tallies[b], len(a)-len(b)
		if ta.known > 0 {
			longer = -longer // "bo-li" is a better match than "li"
		}
		return cmp.Or(ta.known-tb.known, ta.clones-tb.clones, longer, strings.Compare(a, b))
	})
	// Where the folders have bare user names, "bo-li" is not "li" in an assignment called "bo".
	bare := where(r.works, func(w *work) bool { return w.isClone() && !strings.HasPrefix(w.ID, best) && r.knows(w.ID) })
	if len(bare) > 0 && len(bare) >= tallies[best].known {
		return ""
	}
	return best
}

// knows reports whether a folder of that name could be a student's or a group's.
func (r *Register) knows(name string) bool {
	_, listed := r.rostered[strings.ToLower(name)]
	return listed || r.byLogin(name) != nil || r.byName(name) != nil || r.groupLike(name) != nil
}
