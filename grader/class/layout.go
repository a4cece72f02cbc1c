package class

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"turnstile/grader/report"
	"turnstile/grader/tree"
)

// label is what the name of a file or a folder says about whose it is.
type label struct {
	id      string
	student report.Student
	origin  report.Origin
	file    string    // its name as it was handed in; empty if it is the platform's own
	upload  string    // Canvas's number for it
	attempt string    // how the platform spells the time of the attempt to which it belongs
	clock   time.Time // that time, if it can be read
}

// layout reads the names that one platform gives. The nil layout reads none.
type layout func(tree.Entry) (label, bool)

func (l layout) read(e tree.Entry) (label, bool) {
	if l == nil {
		return label{}, false
	}
	return l(e)
}

// recognise returns the platform that named at least half of the work among entries, or nil. The
// end of a name is the student's to choose, so no single name may decide.
func recognise(entries []tree.Entry) layout {
	var best layout
	most := 0
	for _, candidate := range []layout{moodle, blackboard(entries), brightspace, canvas} {
		var doubtful []label // clones may happen to be named so
		labelled, others := 0, 0
		for _, e := range entries {
			if l, ok := candidate(e); ok {
				labelled++
				if e.IsFolder() || e.IsArchive() {
					doubtful = append(doubtful, l)
				}
			} else if _, ok := clones(e); ok {
				others++
			}
		}
		if labelled > most && labelled >= others && consistent(doubtful) {
			best, most = candidate, labelled
		}
	}
	return best
}

// consistent reports whether the numbers in Canvas's labels behave as Canvas's do: a user's number belongs
// to one name, and an upload's number to one file. Clones such as "hw_1_2026_alice" and "hw_1_2026_bob"
// fit the pattern of the names, but fail this. The labels of other platforms always pass.
func consistent(labels []label) bool {
	owners, uploads := map[string]string{}, map[string]string{}
	for _, l := range labels {
		user, stem := l.student.CanvasID, tree.Entry{Name: l.file}.Stem()
		if user == "" || l.upload == "" {
			continue
		}
		if cmp.Or(owners[user], l.id) != l.id || cmp.Or(uploads[l.id+l.upload], stem) != stem {
			return false
		}
		owners[user], uploads[l.id+l.upload] = l.id, stem
	}
	return true
}

// clones takes each folder, archive, link or Go file for one student's.
func clones(e tree.Entry) (label, bool) {
	isWork := e.IsFolder() || e.IsArchive() || e.Refused != nil || strings.HasSuffix(e.Name, ".go")
	return label{id: strings.TrimSuffix(e.Stem(), ".go"), file: e.Name}, isWork && !e.Escapes()
}

// moodleName matches "Ada Alder_21_assignsubmission_file", as a folder or with "_" and a file's name after it.
var moodleName = regexp.MustCompile(`(?s)^(.*?)_(\d+)_assignsubmission_[a-z]+(?:_(.*))?$`)

func moodle(e tree.Entry) (label, bool) {
	m := moodleName.FindStringSubmatch(e.Name)
	if m == nil {
		return label{}, false
	}
	name, participant, file := m[1], m[2], m[3]
	return label{id: name + "_" + participant, student: report.Student{Name: name, MoodleID: participant}, file: cmp.Or(file, "files")}, true
}

var (
	// canvasName matches "alderada_LATE_11_901_barrier.go": the name, the user's number, the upload's
	// number and the file. Typed text and links have no number of an upload: "alderada_11_link.html".
	canvasName = regexp.MustCompile(`(?s)^([\pL\pM\pN_-]*?)(_LATE|_late)?_(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))$`)
	// canvasAnonymous matches "LATE_anon_x7Kq2_901_barrier.go", in which a code stands for the student.
	canvasAnonymous = regexp.MustCompile(`(?s)^(LATE_)?anon_([[:alnum:]]+)_(\d+)_(.+)$`)
)

func canvas(e tree.Entry) (label, bool) {
	if m := canvasAnonymous.FindStringSubmatch(e.Name); m != nil {
		late, code, upload, file := m[1] != "", m[2], m[3], m[4]
		return label{id: "anon_" + code, student: report.Student{CanvasID: code, Late: late}, upload: upload, file: file}, true
	}
	m := canvasName.FindStringSubmatch(e.Name)
	if m == nil {
		return label{}, false
	}
	name, late, user, upload, file := m[1], m[2] != "", m[3], m[4], cmp.Or(m[5], m[6])
	return label{id: name + "_" + user, student: report.Student{Name: name, CanvasID: user, Late: late}, upload: upload, file: file}, true
}
