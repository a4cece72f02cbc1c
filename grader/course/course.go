// Package course reads a course file: which exercises count, for how many points and what
// partial credit, under which rules, by when, and how much of hints and hidden checks students see.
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
	Deadline  *report.Deadline    // nil if lateness changes nothing
	Exercises []exercise.Exercise // with the course's points, rules, credit and hints
	Electives []exercise.Exercise // the same; no part of the course, unless [Course.Only] names them
	LeftOut   []string            // the exercises that [Course.Only] has taken away
	Broken    exercise.Broken     // those that belong to the course, but cannot be read
	Notes     []string            // what was guessed in reading the course file, or may be a slip in it
}

// Default returns the course of all the kit's exercises that are not electives.
func Default(kit fs.FS) (Course, error) {
	exercises, err := exercise.All(kit)
	broken, onlyBroken := errors.AsType[exercise.Broken](err)
	if onlyBroken {
		err = nil // the other exercises are still graded
	}
	c := Course{Title: "Turnstile", Hidden: report.RevealPromise, Broken: broken}
	for _, ex := range exercises {
		if ex.Elective {
			c.Electives = append(c.Electives, ex)
		} else {
			c.Exercises = append(c.Exercises, ex)
		}
	}
	return c, err
}

// WithElectives returns the course with all its electives taken, each where it fits.
func (c Course) WithElectives() Course {
	all := slices.Clone(c.Exercises)
	for _, ex := range c.Electives {
		ex.Elective = false // so that a handout, which has no course file, counts it
		place := slices.IndexFunc(all, func(other exercise.Exercise) bool { return other.Order > ex.Order })
		if place < 0 {
			place = len(all)
		}
		all = slices.Insert(all, place, ex)
	}
	c.Exercises, c.Electives = all, nil
	return c
}

// Names lists the course's exercises.
func (c Course) Names() []string {
	names := make([]string, len(c.Exercises))
	for i, ex := range c.Exercises {
		names[i] = ex.Name
	}
	return names
}

// Exercise finds an exercise or an elective by name, in any case.
func (c Course) Exercise(name string) (exercise.Exercise, error) {
	c = c.WithElectives()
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

// Only narrows the course to the named exercises and electives, in the course's order. No names
// leave it as it is.
func (c Course) Only(names []string) (Course, error) {
	if len(names) == 0 {
		return c, nil
	}
	c = c.WithElectives()
	chosen := map[string]bool{}
	for _, name := range names {
		ex, err := c.Exercise(name)
		if err != nil {
			return Course{}, err
		}
		chosen[ex.Name] = true
	}
	c.LeftOut = slices.DeleteFunc(c.Names(), func(name string) bool { return chosen[name] })
	c.Broken = nil
	c.Exercises = slices.DeleteFunc(slices.Clone(c.Exercises), func(ex exercise.Exercise) bool { return !chosen[ex.Name] })
	return c, nil
}

func isCalled(exercise, typed string) bool {
	return strings.EqualFold(exercise, strings.TrimSpace(typed))
}
