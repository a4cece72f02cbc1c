// Bench compares the kit with SPIN and with a conventional kit, and prints a table of ratios.
//
//	go run ./bench [-only spin,submission,mixed,dearest,hopeless,exercise,class] [-quick]
//
// Run it from the repository's root, on a machine that has nothing else to do. A conventional kit is one
// that runs go test on a package for each exercise, and empty test packages stand in for it.
//
// Each comparison is a method of lab that adds rows to the table, with the target that each ratio should
// meet. docs/performance.md describes them and has the results.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// comparison is a group of rows that can be asked for by name.
type comparison struct {
	name string
	run  func(*lab) error
}

var comparisons = []comparison{
	{"spin", (*lab).againstSpin},
	{"submission", (*lab).submission},
	{"mixed", (*lab).mixedClass},
	{"dearest", (*lab).dearest},
	{"hopeless", (*lab).hopeless},
	{"exercise", (*lab).exercise},
	{"class", (*lab).class},
}

// lab is a scratch folder with a fresh grade command in it, and the results so far.
type lab struct {
	dir   string
	grade string // the path of the command
	quick bool   // use small sizes
	table table
	race  *cost // the baseline of grading, once it has been measured
}

func main() {
	var all []string
	for _, c := range comparisons {
		all = append(all, c.name)
	}
	only := flag.String("only", strings.Join(all, ","), "run these `comparisons` alone")
	quick := flag.Bool("quick", false, "use small sizes, which try the command but say nothing of the targets")
	flag.Parse()
	if err := run(strings.Split(*only, ","), *quick); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
}

func run(names []string, quick bool) error {
	for _, name := range names {
		if !slices.ContainsFunc(comparisons, func(c comparison) bool { return c.name == name }) {
			return fmt.Errorf("there is no comparison called %q", name)
		}
	}
	if _, err := os.Stat(filepath.Join("cmd", "grade")); err != nil {
		return errors.New("run it from the repository's root")
	}
	dir, err := os.MkdirTemp("", "turnstile-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	l := &lab{dir: dir, grade: filepath.Join(dir, "grade.exe"), quick: quick}
	if _, err := measure(".", "go", "build", "-o", l.grade, "./cmd/grade"); err != nil {
		return err
	}
	for _, c := range comparisons {
		if slices.Contains(names, c.name) {
			fmt.Fprintf(os.Stderr, "measuring %s...\n", c.name)
			err = errors.Join(err, c.run(l))
		}
	}
	return errors.Join(err, l.table.write(os.Stdout))
}

// writeFile writes a file under the lab's folder.
func (l *lab) writeFile(name string, content []byte) error {
	name = filepath.Join(l.dir, filepath.FromSlash(name))
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	return os.WriteFile(name, content, 0o644)
}
