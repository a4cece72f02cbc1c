package gradebook

import (
	"cmp"
	"fmt"
	"slices"

	"turnstile/grader/internal/table"
)

// group is students who hand in one piece of work. They, and their submissions, point to it.
type group struct {
	name        string
	letters     string // the name, folded
	adjustments []adjustment
	// implicit is true while only the sheet's column of groups names it. That column may just as well
	// list lab sections, so such a group has no members until a submission is named after it.
	implicit bool
}

// groupCalled returns the group of a name, and creates it if there is none.
func (r *Register) groupCalled(name string) *group {
	folded := letters(name)
	for _, g := range r.groups {
		if g.letters == folded && table.SameTitle(g.name, name) {
			return g
		}
	}
	r.groups = append(r.groups, &group{name: name, letters: folded})
	return r.groups[len(r.groups)-1]
}

// groupLike returns the one group that a file or a folder may be named after, or nil.
func (r *Register) groupLike(name string) *group {
	var alike []*group
	folded := letters(name)
	for _, g := range r.groups {
		if g.letters != folded || name == "" {
			continue
		}
		if table.SameTitle(g.name, name) {
			return g
		}
		alike = append(alike, g)
	}
	if len(alike) != 1 || folded == "" {
		return nil
	}
	return alike[0]
}

// declareGroups makes the groups known that the adjustments and the sheet name, as yet without members.
func (r *Register) declareGroups() {
	for _, a := range r.book.Adjustments.all() {
		if a.group != "" {
			r.groupCalled(a.group)
		}
	}
	named := len(r.groups)
	for _, s := range r.students {
		if name := r.sheetGroup(s); name != "" {
			r.groupCalled(name)
		}
	}
	for _, g := range r.groups[named:] {
		g.implicit = true
	}
}

func (r *Register) sheetGroup(s *student) string {
	if s.row == nil {
		return ""
	}
	return s.row.Cell(r.book.Sheet.group)
}

// groupInName returns the group after which a submission is named, or nil.
func (r *Register) groupInName(w *work) *group {
	return cmp.Or(r.groupLike(w.ID), r.groupLike(r.username(w)), r.groupLike(w.Student.Name), r.groupLike(w.Student.Login))
}

// addSheetGroups gives members to the sheet's groups that have handed something in under their name.
func (r *Register) addSheetGroups() {
	for _, w := range r.works {
		g := r.groupInName(w)
		if g == nil {
			continue
		}
		g.implicit = false
		if w.Student.MoodleID != "" && !slices.Contains(r.byName(w.Student.Name), w.student) {
			w.match = match{} // the number in a group's folder is the group's, and no participant's
		}
	}
	for _, s := range r.students {
		if name := r.sheetGroup(s); name != "" && s.group == nil && !r.groupCalled(name).implicit {
			s.group = r.groupCalled(name)
		}
	}
}

// joinGroups puts each submission into the group of its student, and the reverse.
func (r *Register) joinGroups() {
	for _, w := range r.works {
		r.addPartners(w)
		if w.group == nil && (w.student == nil || w.student.group == nil) {
			w.group = r.groupInName(w)
		}
		r.admitUploader(w)
		switch {
		case w.student == nil:
		case w.group == nil:
			w.group = w.student.group
		case w.student.group == nil:
			w.student.group = w.group
		case w.student.group != w.group:
			w.match = match{} // the instructor has said whose it is, which overrules its name
		}
	}
}

// admitUploader deals with Canvas's group uploads, which have the group's name and a member's number.
// The two agree if that member is in a group, and the name is no other group's or student's.
func (r *Register) admitUploader(w *work) {
	s := w.numbered
	if s == nil || w.Student.CanvasID == "" || w.group == nil && r.byName(w.Student.Name) != nil {
		return
	}
	switch {
	case w.group == nil && s.group != nil:
		w.match = match{student: s, doubt: "by its id alone, as an upload for the group " + s.group.name}
	case w.group != nil && (s.group == nil || s.group == w.group):
		w.match = match{student: s}
	case w.group != nil:
		w.match = match{doubt: fmt.Sprintf("is for the group %s, but has the id of %s, who is in %s", w.group.name, s, s.group.name)}
		w.group = nil
	}
}

// addPartners makes a group of those who, by the download's own word, handed a submission in together.
func (r *Register) addPartners(w *work) {
	if len(w.Origin.Partners) == 0 {
		return
	}
	if w.group == nil && w.student != nil {
		w.group = w.student.group
	}
	if w.group == nil {
		w.group = r.groupCalled(w.ID)
	}
	for _, partner := range w.Origin.Partners {
		switch m := r.findStudent(partner); {
		case m.student == nil:
			r.remark("Not entered: %s, a partner in %s, %s.", partner.Name, w.ID, cmp.Or(m.doubt, "is not in the sheet"))
		case m.student.group == nil:
			m.student.group = w.group
			if m.doubt != "" {
				r.remark("Guessed: %s, a partner in %s, is %s, %s.", partner.Name, w.ID, m.student, m.doubt)
			}
		}
	}
}
