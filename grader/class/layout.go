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

// consistent tells real numbers of users and uploads from lookalikes, as in "hw_1_2026_alice".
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

var moodleName = regexp.MustCompile(`(?s)^(.*?)_(\d+)_assignsubmission_[a-z]+(?:_(.*))?$`)

func moodle(e tree.Entry) (label, bool) {
	m := moodleName.FindStringSubmatch(e.Name)
	if m == nil {
		return label{}, false
	}
	return label{id: m[1] + "_" + m[2], student: report.Student{Name: m[1], MoodleID: m[2]}, file: cmp.Or(m[3], "files")}, true
}

// Typed text and links have no number of an upload.
var (
	canvasName      = regexp.MustCompile(`(?s)^([\pL\pM\pN_-]*?)(_LATE|_late)?_(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))$`)
	canvasAnonymous = regexp.MustCompile(`(?s)^(LATE_)?anon_([[:alnum:]]+)_(\d+)_(.+)$`)
)

func canvas(e tree.Entry) (label, bool) {
	if m := canvasAnonymous.FindStringSubmatch(e.Name); m != nil {
		return label{id: "anon_" + m[2], student: report.Student{CanvasID: m[2], Late: m[1] != ""}, upload: m[3], file: m[4]}, true
	}
	m := canvasName.FindStringSubmatch(e.Name)
	if m == nil {
		return label{}, false
	}
	student := report.Student{Name: m[1], CanvasID: m[3], Late: m[2] != ""}
	return label{id: m[1] + "_" + m[3], student: student, upload: m[4], file: cmp.Or(m[5], m[6])}, true
}
