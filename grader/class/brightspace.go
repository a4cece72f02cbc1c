package class

import (
	"cmp"
	"regexp"
	"time"

	"turnstile/grader/internal/date"
	"turnstile/grader/report"
	"turnstile/grader/tree"
)

var (
	// brightspaceName matches "101-555 - Ada Alder - Dec 7, 2026 900 AM", as a folder or with " - "
	// and a file's name after it. The numbers are the user's, which no sheet has, and the assignment's.
	brightspaceName = regexp.MustCompile(`(?s)^(\d+)-\d+ - (.+?) - ((?:[^-]|-\S)*?-?20\d\d.*?)(?: - (.+))?$`)
	// brightspaceClock matches the time of day, whose colon a file's name cannot hold.
	brightspaceClock = regexp.MustCompile(`(?i)(\d{1,2})[:_h]?(\d\d)(\pZ*[ap]\.?m\.?)?$`)
)

func brightspace(e tree.Entry) (label, bool) {
	m := brightspaceName.FindStringSubmatch(e.Name)
	if m == nil {
		return label{}, false
	}
	user, name, attempt, file := m[1], m[2], m[3], m[4]
	l := label{id: name + "_" + user, student: report.Student{Name: name}, file: cmp.Or(file, e.Name), attempt: attempt}
	if file == "" && e.IsArchive() { // somebody has packed the folder, so the date ends in ".zip"
		l.attempt = tree.Entry{Name: attempt}.Stem()
	}
	l.clock, _ = date.ParseStamp(brightspaceClock.ReplaceAllString(l.attempt, "$1:$2:00$3"), time.UTC)
	return l, true
}
