package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"turnstile"
	"turnstile/harness/exercise"
)

// emptyTest is the least that a kit with a test package for each exercise has to link.
const emptyTest = `package empty

import (
	"testing"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestNothing(t *testing.T) { require.NotEmpty(t, Edited) }
`

// edited returns source with a change that no cache has seen, and that reaches the linker.
func edited(source []byte) []byte {
	return fmt.Appendf(source, "\nvar Edited = %q\n", time.Now().Format(time.RFC3339Nano))
}

// solve writes the reference solutions into a folder of the lab, each with an edit.
func (l *lab) solve(folder string, exercises ...exercise.Exercise) error {
	for _, ex := range exercises {
		if err := l.handIn(folder, ex, reference(ex)); err != nil {
			return err
		}
	}
	return nil
}

// exercises returns the kit's exercises, without the electives.
func (l *lab) exercises() ([]exercise.Exercise, error) {
	exercises, err := exercise.All(turnstile.Kit())
	if err != nil {
		return nil, err
	}
	exercises = slices.DeleteFunc(exercises, func(ex exercise.Exercise) bool { return ex.Elective })
	if l.quick {
		exercises = exercises[:2]
	}
	return exercises, nil
}

// kit returns the folder of a copy of the kit to run go test in. It makes the copy when first called.
func (l *lab) kit() (string, error) {
	kit := filepath.Join(l.dir, "kit")
	_, err := os.Stat(kit)
	if errors.Is(err, os.ErrNotExist) {
		err = os.CopyFS(kit, turnstile.Kit())
	}
	return kit, err
}

// warmed is median after a run that fills the go command's caches.
func warmed(run func() (cost, error)) (cost, error) {
	if _, err := run(); err != nil {
		return cost{}, err
	}
	return median(run)
}

// conventional runs go test on n empty packages, each after an edit.
func (l *lab) conventional(n int, flags ...string) (cost, error) {
	kit, err := l.kit()
	if err != nil {
		return cost{}, err
	}
	args := append([]string{"test"}, flags...)
	for i := range n {
		args = append(args, fmt.Sprint("./empty", i))
	}
	return warmed(func() (cost, error) {
		for i := range n {
			err := errors.Join(
				l.writeFile(fmt.Sprintf("kit/empty%d/empty.go", i), edited([]byte("package empty\n"))),
				l.writeFile(fmt.Sprintf("kit/empty%d/empty_test.go", i), []byte(emptyTest)))
			if err != nil {
				return cost{}, err
			}
		}
		return measure(kit, "go", args...)
	})
}

// underRace returns the cost of go test -race on an empty package for each exercise.
func (l *lab) underRace() (cost, error) {
	if l.race == nil {
		exercises, err := l.exercises()
		if err != nil {
			return cost{}, err
		}
		c, err := l.conventional(len(exercises), "-race")
		if err != nil {
			return cost{}, err
		}
		l.race = &c
	}
	return *l.race, nil
}

// againstRace names the baseline that underRace measures.
func againstRace(exercises []exercise.Exercise) string {
	return fmt.Sprintf("against %d empty packages under `-race`", len(exercises))
}

// submission grades one student who has handed in all the references.
func (l *lab) submission() error {
	exercises, err := l.exercises()
	if err != nil {
		return err
	}
	ours, err := warmed(func() (cost, error) {
		if err := l.solve("submission", exercises...); err != nil {
			return cost{}, err
		}
		return l.gradeFully(exercises, "--no-cache", "submission")
	})
	if err != nil {
		return err
	}
	theirs, err := l.underRace()
	l.table.add("the references, "+againstRace(exercises), seconds(ours.wall), seconds(theirs.wall), 0.5)
	return err
}

// gradeFully runs grade on the given exercises, which must earn full marks.
func (l *lab) gradeFully(exercises []exercise.Exercise, args ...string) (cost, error) {
	return l.gradeOnly(exercises, append(args, "--fail-under=100")...)
}

// gradeOnly runs grade on the given exercises, whatever they earn.
func (l *lab) gradeOnly(exercises []exercise.Exercise, args ...string) (cost, error) {
	args = append(args, "--cache-dir=cache")
	for _, ex := range exercises {
		args = append(args, "--only="+ex.Name)
	}
	return measure(l.dir, l.grade, args...)
}

// exercise times a student's go test after an edit, and reports the slowest exercise.
func (l *lab) exercise() error {
	exercises, err := l.exercises()
	if err != nil {
		return err
	}
	kit, err := l.kit()
	if err != nil {
		return err
	}
	var slowest cost
	var name string
	for _, ex := range exercises {
		c, err := warmed(func() (cost, error) {
			if err := l.solve("kit", ex); err != nil {
				return cost{}, err
			}
			return measure(kit, "go", "test", "./"+ex.Dir())
		})
		if err != nil {
			return err
		}
		if bytes.Contains(c.output, []byte("(cached)")) {
			return fmt.Errorf("go test did not notice the edit to %s", ex.Name)
		}
		if c.wall > slowest.wall {
			slowest, name = c, ex.Name
		}
	}
	theirs, err := l.conventional(1)
	l.table.add("`go test` of the slowest exercise, "+name+", against 1 empty package", seconds(slowest.wall), seconds(theirs.wall), 3)
	return err
}
