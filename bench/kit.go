package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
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
		source, err := os.ReadFile(filepath.Join("solutions", ex.Name, ex.Name+".go"))
		if err == nil {
			err = l.writeFile(path.Join(folder, ex.Stub()), edited(source))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// course returns the exercises, and makes sure that the lab has a copy of the kit to run go test in.
func (l *lab) course() (exercises []exercise.Exercise, kit string, err error) {
	kit = filepath.Join(l.dir, "kit")
	if _, err := os.Stat(kit); errors.Is(err, os.ErrNotExist) {
		if err := os.CopyFS(kit, turnstile.Kit()); err != nil {
			return nil, "", err
		}
	}
	exercises, err = exercise.All(turnstile.Kit())
	if l.quick && err == nil {
		exercises = exercises[:2]
	}
	return exercises, kit, err
}

// warmed is median after a run that fills the go command's caches.
func warmed(run func() (cost, error)) (cost, error) {
	if _, err := run(); err != nil {
		return cost{}, err
	}
	return median(run)
}

// conventional runs go test on n empty packages, each after an edit.
func (l *lab) conventional(kit string, n int, flags ...string) (cost, error) {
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

func (l *lab) submission() error {
	exercises, kit, err := l.course()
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
	theirs, err := l.conventional(kit, len(exercises), "-race")
	l.table.add(fmt.Sprintf("one submission, against %d empty packages under `-race`", len(exercises)), seconds(ours.wall), seconds(theirs.wall), 0.5)
	return err
}

// gradeFully runs grade on the given exercises, which must earn full marks.
func (l *lab) gradeFully(exercises []exercise.Exercise, args ...string) (cost, error) {
	args = append(args, "--fail-under=100", "--cache-dir=cache")
	for _, ex := range exercises {
		args = append(args, "--only="+ex.Name)
	}
	return measure(l.dir, l.grade, args...)
}

func (l *lab) exercise() error {
	exercises, kit, err := l.course()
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
	theirs, err := l.conventional(kit, 1)
	l.table.add("`go test` of the slowest exercise, "+name+", against 1 empty package", seconds(slowest.wall), seconds(theirs.wall), 3)
	return err
}
