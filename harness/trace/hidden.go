package trace

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"turnstile/harness/plain"
)

// quantity matches "n = 3", "capacity 2" or "16 goroutines" in the size of a check.
var quantity = regexp.MustCompile(`\b(\w+) = (\d+)|\b(capacity) (\d+)|\b(\d+) (\pL+)`)

// quantities returns the numbers in the size of a check, by what each measures. For "order (n = 3, 16
// goroutines)" that is 3 for "n" and 16 for "goroutine".
func quantities(check string) map[string]int {
	numbers := map[string]int{}
	for _, match := range quantity.FindAllStringSubmatch(sizeOf(check), -1) {
		what := cmp.Or(match[1], match[3], strings.TrimSuffix(match[6], "s"))
		n, err := strconv.Atoi(cmp.Or(match[2], match[4], match[5]))
		if err == nil && what != "and" { // "2 and 3 goroutines" counts no ands
			numbers[what] = max(numbers[what], n)
		}
	}
	return numbers
}

// sizeOf returns what stands in brackets at the end of a check's name.
func sizeOf(check string) string {
	if i := strings.LastIndex(check, " ("); i > 0 && strings.HasSuffix(check, ")") {
		return check[i+len(" (") : len(check)-1]
	}
	return ""
}

// Takes says, without a number, how the size of a hidden check differs from those of the visible
// ones: "far more items". It is given the names of the checks, and is empty if no quantity is larger.
func Takes(hidden string, visible []string) string {
	const far = 10 // times as many
	largest := map[string]int{}
	for _, check := range visible {
		for what, n := range quantities(check) {
			largest[what] = max(largest[what], n)
		}
	}
	var phrases []string
	for what, n := range quantities(hidden) {
		most, known := largest[what]
		if !known || n <= most {
			continue
		}
		degree := ""
		if n/far >= most {
			degree = "far "
		}
		if what == "n" || what == "capacity" {
			phrases = append(phrases, "a "+degree+"larger "+what)
		} else {
			phrases = append(phrases, degree+"more "+what+"s")
		}
	}
	slices.Sort(phrases)
	return strings.Join(phrases, " and ")
}

// Advice tells a student what to try, if the failure is of a hidden check that shows no schedule.
func (f Failure) Advice(exercise string) []string {
	if !f.Hidden || f.Trace != nil {
		return nil
	}
	var advice []string
	if f.Takes != "" {
		advice = append(advice, "This check has "+plain.Line(f.Takes, MaxLine)+" than any visible one.")
	}
	folder := "exercises/" + plain.Line(exercise, MaxName)
	return append(advice, "Hidden checks are the visible ones at other sizes: larger, odd, or as small as can be. "+
		"Look for a fixed limit or a special case in your code. To try a size yourself, change the numbers in "+
		folder+"/checks_test.go and run go test ./"+folder)
}
