package handout

import (
	"regexp"
	"slices"
	"strings"

	"turnstile/harness/exercise"
)

// The headings of the sections of a task page that a course can change.
const (
	rulesHeading = "## Not allowed"
	hintsHeading = "## Hints"
)

var hintBlock = regexp.MustCompile(`(?s)<details>.*?</details>\s*`)

// taskPage returns an exercise's README as the course sets it: with its rules, and with only the hints
// that it hands out. own is the exercise as the kit has it.
func taskPage(text string, own, set exercise.Exercise) string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	if len(set.Hints) < len(own.Hints) {
		before, hints, after := cutSection(text, hintsHeading)
		if len(set.Hints) == 0 {
			hints = ""
		} else {
			hints = hints[:hintBlock.FindAllStringIndex(hints, -1)[len(set.Hints)-1][1]]
		}
		text = before + hints + after
	}
	// The author's words stay where they hold, since they give reasons too.
	if set.Rules.String() != own.Rules.String() {
		before, rules, after := cutSection(text, rulesHeading)
		if rules == "" { // the page has no such section, so a new one goes before the hints
			before, rules, after = cutSection(text, hintsHeading)
			after = rules + after
		}
		text = strings.TrimRight(before, "\n") + "\n\n" + rulesHeading + "\n\n" + describeRules(set) + "\n\n" + after
	}
	return strings.TrimRight(text, "\n") + "\n"
}

// cutSection splits Markdown around the section with a heading. If there is none, all is before it.
func cutSection(text, heading string) (before, section, after string) {
	at := regexp.MustCompile(`(?m)^` + heading + `[ \t]*$`).FindStringIndex(text)
	if at == nil {
		return text, "", ""
	}
	// A hint may hold a line that looks like a heading, so the next section is sought outside them.
	masked := hintBlock.ReplaceAllStringFunc(text[at[1]:], func(hint string) string { return strings.Repeat("\n", len(hint)) })
	end := len(text)
	if next := strings.Index(masked, "\n## "); next >= 0 {
		end = at[1] + next + 1
	}
	return text[:at[0]], text[at[0]:end], text[end:]
}

// describeRules says in sentences what a solution may not use.
func describeRules(ex exercise.Exercise) string {
	var sentences []string
	forbidden := ex.Rules.Forbid
	if only := ex.Rules.Only; len(only) > 0 {
		sentences = append(sentences, "In this course, any means of synchronisation but "+list(only, "and")+".")
		// Of the forbidden means, only those are news that the first sentence leaves open.
		forbidden = slices.DeleteFunc(slices.Clone(forbidden), func(means string) bool { return !exercise.Rules{Only: only}.Allows(means) })
		if len(forbidden) > 0 {
			sentences = append(sentences, "Nor "+list(forbidden, "or")+".")
		}
	} else {
		sentences = append(sentences, "In this course, "+list(forbidden, "and")+".")
	}
	if len(ex.Hints) > 0 {
		sentences = append(sentences, "These rules hold even where a hint suggests otherwise.")
	}
	return strings.Join(sentences, " ")
}

// meansInWords has the means of synchronisation whose names in rules are not their names in Go.
var meansInWords = map[string]string{
	exercise.Channels:       "channels",
	exercise.DataChannels:   "channels of anything but `struct{}`, `bool`, integers or such channels",
	exercise.Atomics:        "`sync/atomic`",
	exercise.LoadsAndStores: "the `Load` and `Store` operations of `sync/atomic`",
	exercise.Contexts:       "contexts",
	exercise.Timers:         "timers and tickers",
	exercise.Goroutines:     "goroutines of your own",
}

func list(means []string, conjunction string) string {
	var words []string
	for _, name := range means {
		if described, ok := meansInWords[name]; ok {
			words = append(words, described)
		} else {
			words = append(words, "`"+name+"`")
		}
	}
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}
