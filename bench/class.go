package main

import (
	"fmt"
	"runtime"
)

// class shows how grading scales. It grades a small class and one ten times as large, in which everybody
// has solved the course's first exercises, and then regrades the large one from the cache.
func (l *lab) class() error {
	const solved = 2
	small := 30
	if l.quick {
		small = 1
	}
	exercises, err := l.exercises()
	if err != nil {
		return err
	}
	exercises = exercises[:solved]

	// A class of one comes first, only to fill the go command's caches.
	var first []cost
	var folder string
	for i, students := range []int{1, small, 10 * small} {
		folder = fmt.Sprint("class", i)
		for student := range students {
			if err := l.solve(fmt.Sprintf("%s/student%03d", folder, student), exercises...); err != nil {
				return err
			}
		}
		c, err := l.gradeFully(exercises, "class", folder)
		if err != nil {
			return err
		}
		first = append(first, c)
	}
	again, err := median(func() (cost, error) { return l.gradeFully(exercises, "class", folder) })
	few, many := first[1], first[2]
	work := fmt.Sprintf("a class of %d, against one of %d", 10*small, small)
	busy := fmt.Sprintf(" (%.1f of %d cores busy)", many.cpu.Seconds()/many.wall.Seconds(), runtime.GOMAXPROCS(0))
	l.table.add(work+busy, seconds(many.wall), seconds(few.wall), 10.5)
	l.table.add(work+": memory", megabytes(many.memory), megabytes(few.memory), 1.5)
	l.table.add("regrading it, against the first run", seconds(again.wall), seconds(many.wall), 0.02)
	return err
}
