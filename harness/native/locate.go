package native

import (
	"regexp"
	"strings"
)

// solutionFrame matches the line of a stack trace that gives a position in a solution.
var solutionFrame = regexp.MustCompile(`(?m)^\s.*/(exercises/[^:\n]+\.go:\d+)`)

// locate adds to a message the first line of the solution that a stack trace names, if any.
func locate(message, stack string) string {
	if place := place(stack); place != "" {
		return message + " (" + place + ")."
	}
	return message
}

func place(stack string) string {
	for _, match := range solutionFrame.FindAllStringSubmatch(stack, -1) {
		if !strings.Contains(match[1], "_test.go:") {
			return match[1]
		}
	}
	return ""
}

// describeRace words a report of the race detector, whose first two paragraphs are the accesses.
func describeRace(report string) string {
	first, rest, _ := strings.Cut(report, "\n\n")
	second, _, _ := strings.Cut(rest, "\n\n")
	const unordered = "Go's race detector saw two accesses to one variable that nothing orders"
	switch a, b := place(first), place(second); {
	case a != "" && b != "":
		return unordered + " (" + b + " and " + a + ")."
	case a != "" || b != "":
		return unordered + " (" + a + b + ")."
	}
	return unordered + ": what was written before a hand-over is not visible after it."
}

// firstGoroutine returns the stack of the goroutine that crashed, unless it ran out of memory.
func firstGoroutine(crash string) string {
	_, stacks, _ := strings.Cut(crash, "\ngoroutine ")
	stack, _, _ := strings.Cut(stacks, "\n\n")
	if strings.Contains(stack, "runtime.mallocgc") {
		return ""
	}
	return stack
}
