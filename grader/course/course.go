// Package course reads a course file: which exercises count, for how many points, under which
// rules, and how much of hidden checks students see.
package course

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"turnstile/grader/report"
	"turnstile/harness/exercise"
)

// Course is a kit's exercises as one instructor sets them.
type Course struct {
	Title     string
	Hidden    report.Reveal
	Exercises []exercise.Exercise // with the course's points and rules
	Broken    exercise.Broken     // those that belong to the course, but cannot be read
	Notes     []string            // what was guessed in reading the course file
}

// Default returns the course of all the kit's exercises.
func Default(kit fs.FS) (Course, error) {
	exercises, err := exercise.All(kit)
	broken, some := errors.AsType[exercise.Broken](err)
	if some {
		err = nil
	}
	return Course{Title: "Turnstile", Hidden: report.RevealPromise, Exercises: exercises, Broken: broken}, err
}

// Names lists the course's exercises.
func (c Course) Names() []string {
	names := make([]string, len(c.Exercises))
	for i, ex := range c.Exercises {
		names[i] = ex.Name
	}
	return names
}

// Exercise finds an exercise by name, in any case.
func (c Course) Exercise(name string) (exercise.Exercise, error) {
	for _, ex := range c.Exercises {
		if isCalled(ex.Name, name) {
			return ex, nil
		}
	}
	for _, mistake := range c.Broken {
		if isCalled(mistake.Exercise, name) {
			return exercise.Exercise{}, mistake
		}
	}
	return exercise.Exercise{}, fmt.Errorf("unknown exercise %q: choose from %s", name, strings.Join(c.Names(), ", "))
}

// Only narrows the course to the named exercises, in the course's order. No names keep them all.
func (c Course) Only(names []string) (Course, error) {
	if len(names) == 0 {
		return c, nil
	}
	chosen := map[string]bool{}
	for _, name := range names {
		ex, err := c.Exercise(name)
		if err != nil {
			return Course{}, err
		}
		chosen[ex.Name] = true
	}
	c.Broken = nil
	c.Exercises = slices.DeleteFunc(slices.Clone(c.Exercises), func(ex exercise.Exercise) bool { return !chosen[ex.Name] })
	return c, nil
}

func isCalled(exercise, typed string) bool {
	return strings.EqualFold(exercise, strings.TrimSpace(typed))
}
