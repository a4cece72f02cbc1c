package main

import (
	"io/fs"
	"path"
)

// hopeless checks beginners' programs that have far too many schedules, or steps, to be proved.
func (l *lab) hopeless() error {
	files, err := fs.Glob(testdata, "testdata/slow/*.go")
	if err != nil {
		return err
	}
	if l.quick {
		files = files[:1]
	}
	for _, file := range files {
		source, err := testdata.ReadFile(file)
		if err != nil {
			return err
		}
		afterEdit := func(name string, args ...string) (cost, error) {
			return median(func() (cost, error) {
				if err := l.writeFile("main.go", edited(source)); err != nil {
					return cost{}, err
				}
				return measure(l.dir, name, args...)
			})
		}
		ours, err := afterEdit(l.grade, "check", "main.go")
		if err != nil {
			return err
		}
		theirs, err := afterEdit("go", "run", "-race", "main.go")
		if err != nil {
			return err
		}
		l.table.add("`grade check "+path.Base(file)+"`, against `go run -race`", seconds(ours.wall), seconds(theirs.wall), 10)
	}
	return nil
}
