package load

import (
	"fmt"
	"path"
	"strings"

	"turnstile/harness/internal/stdlib"
)

// instead says what to use in place of a refused package.
var instead = map[string]string{
	"C":                              "write it in Go",
	"bufio":                          "print with fmt",
	"crypto/rand":                    "use math/rand",
	"golang.org/x/exp/constraints":   "use cmp.Ordered",
	"golang.org/x/exp/maps":          "use maps",
	"golang.org/x/exp/slices":        "use slices",
	"golang.org/x/net/context":       "use context",
	"golang.org/x/sync/errgroup":     "use sync.WaitGroup",
	"golang.org/x/sync/semaphore":    "use prim.Semaphore from turnstile/harness/prim",
	"golang.org/x/sync/singleflight": "use sync.Once",
	"log/slog":                       "print with log or fmt",
	"os":                             "print with fmt or log, and give up with panic",
	"reflect":                        "use generics, a type switch or slices.Equal",
	"runtime/debug":                  "print with fmt or log",
	"testing":                        "keep tests in files whose names end in _test.go",
	"unsafe":                         "for atomic pointers, use atomic.Pointer",
}

// refusal is the allow-list. It says why importer may not import a package, or returns "".
func (l *loader) refusal(importer *Package, importPath string) string {
	why := l.objection(importer, importPath)
	if why == "" {
		return ""
	}
	cause := fmt.Sprintf("import %q is not allowed: %s", importPath, why)
	if advice, ok := instead[importPath]; ok {
		cause += "; " + advice
	}
	return cause
}

func (l *loader) objection(importer *Package, importPath string) string {
	const kitsOwn = "of the kit, only turnstile/harness/prim and packages under exercises/ can be imported"
	if p, ok := stdlib.Lookup(importPath); ok {
		switch {
		case p.Audience == stdlib.Everyone,
			p.Audience == stdlib.Programs && l.Program,
			p.Audience == stdlib.Scenarios && importer.Role == Scenario:
			return ""
		case p.Audience == stdlib.Programs:
			return "a solution has no use of the operating system"
		case p.Audience == stdlib.Scenarios:
			return kitsOwn
		}
		return "the package is internal"
	}
	first, _, _ := strings.Cut(importPath, "/")
	dir, inModule := folderOf(importPath)
	switch {
	case importPath == "C":
		return "the checker cannot run cgo"
	case first == "." || first == ".." || path.Clean(importPath) != importPath:
		return "write the full path, such as turnstile/exercises/NAME"
	case strings.Contains(first, "."):
		return "the checker loads no outside modules"
	case !inModule && stdlib.InToolchain(importPath):
		return "the checker lacks this package"
	case !inModule:
		return "it is not in the standard library, and the paths of this module start with turnstile/"
	case importer.Role == Scenario:
		return ""
	case !l.Program && !strings.HasPrefix(dir, "exercises/"),
		l.Program && len(filesIn(l.Student, dir, compiled)) == 0 && !strings.HasPrefix(dir, "exercises/"):
		return kitsOwn
	case !visible(importPath, importer.Path):
		return "the package is internal"
	}
	return ""
}

// visible applies the compiler's rule for folders named internal.
func visible(importPath, from string) bool {
	i := strings.LastIndex(importPath+"/", "/internal/")
	return i < 0 || strings.HasPrefix(from+"/", importPath[:i+1])
}
