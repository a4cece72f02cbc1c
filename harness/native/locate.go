package native

import (
	"regexp"
	"strings"
)

// solutionFrame matches the line of a stack trace that gives a position in a solution.
var solutionFrame = regexp.MustCompile(`(?m)^\s.*/(exercises/[^:\n]+\.go:\d+)`)

// kitsOwn matches what solutionFrame matches by mistake: the checks, which are in the exercise's folder,
// and the rest of the kit if that is itself checked out under a folder called exercises.
var kitsOwn = regexp.MustCompile(`_test\.go:|/(harness|scenarios)/`)

// locate adds to a message the first line of the solution that a stack trace names, if any.
func locate(message, stack string) string {
	if place := place(stack); place != "" {
		return message + " (" + place + ")."
	}
	return message
}

// place returns the first position in a solution that a stack trace names, or "".
func place(stack string) string {
	for _, match := range solutionFrame.FindAllStringSubmatch(stack, -1) {
		if !kitsOwn.MatchString(match[1]) {
			return match[1]
		}
	}
	return ""
}

const raceMessage = "Go's race detector saw two accesses to one variable that nothing orders"

// describeRace words the detector's first report in output. That opens with the stacks of the two
// accesses, the later one first.
func describeRace(output string) string {
	_, report, _ := strings.Cut(output, "WARNING: DATA RACE")
	first, rest, _ := strings.Cut(report, "\n\n")
	second, _, _ := strings.Cut(rest, "\n\n")
	switch a, b := place(first), place(second); {
	case a != "" && b != "":
		return raceMessage + " (" + b + " and " + a + ")."
	case a != "" || b != "":
		return raceMessage + " (" + a + b + ")."
	}
	return raceMessage + "."
}

// misuse matches the frame through which the runtime stops a program for the program's own mistake,
// such as unlocking an unlocked mutex. Running out of memory or threads has no such frame.
var misuse = regexp.MustCompile(`(?m)^\S+\.fatal\(`)

// describeCrash words the runtime's last output, or returns "" if the machine may be to blame.
func describeCrash(crash string) string {
	_, stacks, _ := strings.Cut("\n"+crash, "\ngoroutine ")
	stack, _, _ := strings.Cut(stacks, "\n\n")
	message, _, _ := strings.Cut(crash, "\n")
	switch {
	case place(stack) == "":
		return ""
	case strings.HasPrefix(message, "panic: "):
		return locate(message, stack)
	case misuse.MatchString(stack):
		return locate("Go's runtime stopped the program for misusing a lock or a map", stack)
	}
	return ""
}
