package submission

import (
	"path"
	"regexp"
	"slices"
	"strings"
)

// catalogue finds exercises by names that people have respelled.
type catalogue map[string]string

func newCatalogue(exercises []string) catalogue {
	c := catalogue{}
	for _, name := range exercises {
		c[fold(name)] = name
	}
	return c
}

// find returns the exercise that a name such as "Reusable-Barrier" stands for, or "".
func (c catalogue) find(name string) string { return c[fold(name)] }

var separators = strings.NewReplacer(" ", "", "-", "", "_", "")

func fold(name string) string { return separators.Replace(strings.ToLower(name)) }

// isSource accepts the ".txt" that Notepad adds, and that some upload forms demand.
func isSource(name string) bool {
	return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(name), ".txt"), ".go")
}

func hasTextEnding(name string) bool { return strings.EqualFold(path.Ext(name), ".txt") }

// isForeign reports whether the go command would hand a file to an assembler, a C compiler or the linker.
func isForeign(name string) bool {
	endings := []string{".s", ".sx", ".syso", ".c", ".cc", ".cpp", ".cxx", ".m", ".f", ".f90", ".for", ".swig", ".swigcxx"}
	return slices.Contains(endings, strings.ToLower(path.Ext(name)))
}

// TypedText is Canvas's name for what a student typed into the form instead of uploading a file.
const TypedText = "text.html"

// isPointer reports whether a file is a link, or text typed into Canvas or Moodle. Either may lead a
// person to the work.
func isPointer(name string) bool {
	name = strings.ToLower(name)
	return slices.Contains([]string{TypedText, "link.html", "onlinetext.html"}, name) || slices.Contains([]string{".url", ".webloc"}, path.Ext(name))
}

func isTest(name string) bool { return strings.HasSuffix(originalStem(name), "_test") }

func stem(name string) string {
	if hasTextEnding(name) {
		name = name[:len(name)-len(".txt")]
	}
	return strings.TrimSuffix(name, path.Ext(name))
}

// copyMark is what an LMS, a browser or a file manager adds to a name that is taken.
var copyMark = regexp.MustCompile(`(?i)([- ]\d+| ?\(\d+\)|( -)? copy)+$`)

// originalStem returns "barrier" for "barrier-1.go" and "barrier (2).go".
func originalStem(name string) string { return copyMark.ReplaceAllString(stem(name), "") }
