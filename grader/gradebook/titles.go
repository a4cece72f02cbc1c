package gradebook

import (
	"regexp"
	"strings"
)

// Blackboard, Brightspace and Moodle's gradebook describe each column of grades in its title.
var (
	// "Lab 1 [Total Pts: 100 Score] |123"
	blackboardItem = regexp.MustCompile(`^(.*?) ?(?:\[[^\[\]:]*:[^\[\]\d]*(\d[\d.,]*) ?([^\[\]]*)\] ?)?\|\d+$`)
	// "Lab 1 Points Grade <Numeric MaxPoints:100 Weight:10>"
	brightspaceItem = regexp.MustCompile(`^(.*?) (Points Grade|Weighted Grade|Scheme Symbol|Text Grade)(?: ?<(\w+)(?: MaxPoints:([\d.,]+))?.*>)?$`)
	// "Assignment: Lab 1 (Real)"
	moodleItem = regexp.MustCompile(`^(?:[^:]+: )?(.*) \((Real|Percentage|Letter)\)$`)
)

// assignments lists the columns whose titles have one of those forms.
func (s *Sheet) assignments() (all []assignment) {
	for column, title := range s.table.Header {
		a := assignment{column: column}
		if m := blackboardItem.FindStringSubmatch(title); m != nil {
			a.title, a.possible = m[1], m[2]
			if shown := m[3]; strings.Contains(shown, "/") || shown == "Letter" || shown == "Percentage" || shown == "Text" {
				a.unfit = "it shows " + shown + ". Set its primary display to Score, and export it again"
			}
		} else if m := brightspaceItem.FindStringSubmatch(title); m != nil {
			a.title, a.possible = m[1], m[4]
			if m[2] != "Points Grade" || m[3] != "" && m[3] != "Numeric" {
				a.unfit = "export a numeric grade item, with Points grade ticked"
			}
		} else if m := moodleItem.FindStringSubmatch(title); m != nil {
			a.title = m[1]
			if m[2] != "Real" {
				a.unfit = "export the grades with the display type Real"
			}
		} else {
			continue
		}
		all = append(all, a)
	}
	return all
}
