package main

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"slices"
	"time"

	"turnstile/harness/exercise"
)

// corpusFiles lists an exercise's solutions in the given folders of its corpus.
func corpusFiles(ex exercise.Exercise, folders ...string) (files []string) {
	for _, folder := range folders {
		found, _ := filepath.Glob(filepath.Join("solutions", ex.Name, "testdata", folder, "*.go")) // the pattern is well formed
		files = append(files, found...)
	}
	return files
}

func reference(ex exercise.Exercise) string {
	return filepath.Join("solutions", ex.Name, ex.Name+".go")
}

// handIn writes a solution into a folder of the lab, with an edit that defeats the caches.
func (l *lab) handIn(folder string, ex exercise.Exercise, file string) error {
	source, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	return l.writeFile(path.Join(folder, ex.Stub()), edited(source))
}

// mixedStudents is the size of the mixed class.
const mixedStudents = 12

// pick is the file that a student hands in for an exercise.
type pick struct {
	student  int
	exercise exercise.Exercise
	file     string
}

// drawClass draws each student's solutions from the corpus, three in ten of them from the wrong ones.
func drawClass(students int, exercises []exercise.Exercise) (picks []pick) {
	random := rand.New(rand.NewPCG(1, 2)) // a fixed seed, so that every run grades the same class
	for student := range students {
		for _, ex := range exercises {
			files := append(corpusFiles(ex, "right", "slow"), reference(ex))
			if random.IntN(10) < 3 {
				files = corpusFiles(ex, "wrong")
			}
			picks = append(picks, pick{student, ex, files[random.IntN(len(files))]})
		}
	}
	return picks
}

// mixedClass grades a class whose solutions are drawn from the corpus.
func (l *lab) mixedClass() error {
	students := mixedStudents
	if l.quick {
		students = 1
	}
	exercises, err := l.exercises()
	if err != nil {
		return err
	}
	baseline, err := l.underRace()
	if err != nil {
		return err
	}
	for _, p := range drawClass(students, exercises) {
		if err := l.handIn(fmt.Sprintf("mixed/student%02d", p.student), p.exercise, p.file); err != nil {
			return err
		}
	}
	c, err := l.gradeOnly(exercises, "class", "--no-cache", "mixed")
	each := c.wall / time.Duration(students)
	l.table.add(fmt.Sprintf("a student of a mixed class of %d, %s", students, againstRace(exercises)), seconds(each), seconds(baseline.wall), 0.75)
	return err
}

// dearest finds the solution of the corpus that takes longest to check, and grades that.
func (l *lab) dearest() error {
	exercises, err := l.exercises()
	if err != nil {
		return err
	}
	baseline, err := l.underRace()
	if err != nil {
		return err
	}
	type entry struct {
		exercise exercise.Exercise
		file     string
		cost     cost
	}
	grade := func(e entry, flags ...string) (cost, error) {
		if err := l.handIn("single", e.exercise, e.file); err != nil {
			return cost{}, err
		}
		return l.gradeOnly([]exercise.Exercise{e.exercise}, append(flags, "--no-cache", "single")...)
	}
	var entries []entry
	for _, ex := range exercises {
		for _, file := range corpusFiles(ex, "right", "slow", "wrong") {
			e := entry{exercise: ex, file: file}
			if e.cost, err = grade(e, "--no-native"); err != nil {
				return err
			}
			entries = append(entries, e)
		}
	}
	worst := slices.MaxFunc(entries, func(a, b entry) int { return cmp.Compare(a.cost.wall, b.cost.wall) })
	ours, err := median(func() (cost, error) { return grade(worst) })
	work := fmt.Sprintf("the dearest of %d solutions, %s's `%s`, %s", len(entries), worst.exercise.Name, filepath.Base(worst.file), againstRace(exercises))
	l.table.add(work, seconds(ours.wall), seconds(baseline.wall), 0.4)
	return err
}
