package class

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"turnstile/grader/decode"
	"turnstile/grader/report"
	"turnstile/grader/tree"
)

var (
	// blackboardName matches "Lab 1_aalder_attempt_2026-12-07-09-00-00_barrier.go", in any language,
	// and the receipt that each attempt has, which ends in ".txt" right after the time.
	blackboardName = regexp.MustCompile(`(?s)^(.+?_.+?)_\pL+_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$`)
	// receiptName matches a receipt's first line: "Name: Ada Alder (aalder)", or a group's "Name: Red".
	receiptName = regexp.MustCompile(`^[^:：\n]+[:：] *(.+?)(?: \(([^()\n]+)\))? *(?:\n|$)`)
)

// blackboard returns the layout of a download that holds entries. A name begins with the assignment's
// title and the user name, and either may hold "_". The receipts say where one ends.
func blackboard(entries []tree.Entry) layout {
	students := map[string]report.Student{} // by the beginning of the name
	var beginnings []string
	for _, e := range entries {
		m := blackboardName.FindStringSubmatch(e.Name)
		if m == nil {
			continue
		}
		beginning, file := m[1], m[3]
		beginnings = append(beginnings, beginning)
		if isReceipt := file == "" && !e.IsFolder(); !isReceipt {
			continue
		}
		if student, ok := readReceipt(e, beginning); ok {
			students[beginning] = student
		}
	}
	title := sharedTitle(beginnings)
	return func(e tree.Entry) (label, bool) {
		m := blackboardName.FindStringSubmatch(e.Name)
		if m == nil {
			return label{}, false
		}
		beginning, attempt, file := m[1], m[2], m[3]
		student, known := students[beginning]
		if !known {
			student.Login = strings.TrimPrefix(beginning, title)
		}
		l := label{id: cmp.Or(student.Login, student.Name), student: student, file: file, attempt: attempt}
		l.clock, _ = time.Parse("2006-01-02-15-04-05", attempt)
		return l, true
	}
}

// readReceipt returns whom a receipt names, if that fits the beginning of the receipt's own name.
func readReceipt(receipt tree.Entry, beginning string) (report.Student, bool) {
	const largest = 1 << 20
	data, _ := receipt.Read(largest) // without it, the file names still tell the user name
	text, _ := decode.Text(data)
	m := receiptName.FindStringSubmatch(string(text))
	switch {
	case m == nil:
		return report.Student{}, false
	case m[2] != "":
		return report.Student{Name: m[1], Login: m[2]}, strings.HasSuffix(beginning, "_"+m[2])
	}
	return report.Student{Name: m[1]}, strings.HasSuffix(beginning, "_"+m[1])
}

// sharedTitle returns the longest text that ends in "_" and with which all names begin.
func sharedTitle(names []string) (title string) {
	for i, name := range names {
		if i == 0 {
			title = name
		}
		for !strings.HasPrefix(name, title) {
			title = title[:len(title)-1]
		}
	}
	return title[:strings.LastIndex(title, "_")+1]
}
