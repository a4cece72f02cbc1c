package exercise

import (
	"regexp"
	"strings"
)

var (
	hintsHeading = regexp.MustCompile(`(?m)^## Hints[ \t]*$`)
	hintBlock    = regexp.MustCompile(`(?s)^<details>\s*<summary>.*?</summary>(.*)</details>`)
)

// parseHints takes the hints from the <details> blocks that follow a README's "## Hints".
func (e *Exercise) parseHints(text string) *Error {
	heading := hintsHeading.FindStringIndex(text)
	if heading == nil {
		return nil
	}
	const opening = "<details>"
	blocks := strings.Split(text[heading[1]:], opening)
	line := 1 + strings.Count(text[:heading[1]]+blocks[0], "\n")
	for _, block := range blocks[1:] {
		match := hintBlock.FindStringSubmatch(opening + block)
		if match == nil || strings.TrimSpace(match[1]) == "" {
			return &Error{Line: line, Cause: "a hint is written <details><summary>Hint 1</summary>, its text, </details>"}
		}
		e.Hints = append(e.Hints, strings.TrimSpace(match[1]))
		if strings.Contains(block[len(match[0])-len(opening):], "\n## ") {
			break
		}
		line += strings.Count(block, "\n")
	}
	return nil
}
