package drive

import "turnstile/harness/scenario"

// Name returns the name of a goroutine: "G3".
func Name(prefix string, number int) string { return scenario.Sprintf("%s%d", prefix, number) }

// Count returns n with a noun whose plural ends in s: "1 round", "3 rounds".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return scenario.Sprintf("%d %ss", n, noun)
}

// List joins names as a sentence would, and sums up a long tail: "G1, G2 and 14 others".
func List(names []string) string {
	switch len(names) {
	case 0:
		return "nobody"
	case 1:
		return names[0]
	case 2:
		return names[0] + " and " + names[1]
	case 3:
		return names[0] + ", " + List(names[1:])
	}
	return scenario.Sprintf("%s, %s and %d others", names[0], names[1], len(names)-2)
}
