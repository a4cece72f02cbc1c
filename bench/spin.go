package main

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// testdata has each problem in Go and in Promela, for N goroutines and R rounds. Its folder slow has the
// programs for [lab.hopeless], in Go alone.
//
//go:embed testdata
var testdata embed.FS

// problem is one of the problems in testdata, at one size.
type problem struct {
	name               string
	goroutines, rounds int
}

func (p problem) String() string { return fmt.Sprintf("%s %d × %d", p.name, p.goroutines, p.rounds) }

// source returns the problem in Go, at its size.
func (p problem) source() ([]byte, error) {
	source, err := testdata.ReadFile("testdata/" + p.name + ".go")
	return bytes.Replace(source, []byte("const N, R = 3, 2"), fmt.Appendf(nil, "const N, R = %d, %d", p.goroutines, p.rounds), 1), err
}

// spinTarget is a problem for us and one for SPIN, and the share of SPIN's time and memory that we may take.
type spinTarget struct {
	ours, theirs problem
	time, memory float64 // memory is 0 if it has no target
}

func sameSize(p problem, time, memory float64) spinTarget { return spinTarget{p, p, time, memory} }

var spinTargets = []spinTarget{
	sameSize(problem{"barrier", 4, 3}, 0.1, 0),
	sameSize(problem{"barrier", 5, 3}, 0.1, 0),
	sameSize(problem{"barrier", 6, 3}, 0.1, 0.25),
	{problem{"barrier", 8, 3}, problem{"barrier", 6, 3}, 1, 0},
	sameSize(problem{"philosophers", 6, 2}, 0.07, 0),
	sameSize(problem{"boundedwait", 5, 3}, 0.33, 0),
}

var errNoSpin = errors.New("the comparison with SPIN needs spin and gcc: " +
	`"apt install spin gcc" on Debian or Ubuntu, "brew install spin" on macOS, or see spinroot.com`)

// againstSpin proves each problem with grade check and with SPIN.
func (l *lab) againstSpin() error {
	for _, tool := range []string{"spin", "gcc"} {
		if _, err := exec.LookPath(tool); err != nil {
			return errNoSpin
		}
	}
	if err := os.CopyFS(filepath.Join(l.dir, "spin"), testdata); err != nil {
		return err
	}
	baselines := map[problem]cost{}
	for _, d := range spinTargets {
		if l.quick && d != spinTargets[0] {
			break
		}
		ours, err := median(func() (cost, error) { return l.check(d.ours) })
		if _, known := baselines[d.theirs]; err == nil && !known {
			baselines[d.theirs], err = median(func() (cost, error) { return l.spin(d.theirs) })
		}
		if err != nil {
			return err
		}
		work := d.ours.String() + ", against SPIN"
		if d.ours != d.theirs {
			work += " on " + d.theirs.String()
		}
		l.table.add(work, seconds(ours.wall), seconds(baselines[d.theirs].wall), d.time)
		if d.memory > 0 {
			l.table.add(work+": memory", megabytes(ours.memory), megabytes(baselines[d.theirs].memory), d.memory)
		}
	}
	return nil
}

// check proves a problem with grade check.
func (l *lab) check(p problem) (cost, error) {
	source, err := p.source()
	if err == nil {
		err = l.writeFile("main.go", source)
	}
	if err != nil {
		return cost{}, err
	}
	c, err := measure(l.dir, l.grade, "check", "--json", "--max-states=100000000", "main.go")
	if err == nil && !bytes.Contains(c.output, []byte(`"proved"`)) {
		err = fmt.Errorf("%s is not proved: %s", p, c.output)
	}
	return c, err
}

// spin has SPIN generate a verifier for a problem, and compiles and runs that.
func (l *lab) spin(p problem) (total cost, err error) {
	dir := filepath.Join(l.dir, "spin", "testdata")
	for _, command := range [][]string{
		{"spin", fmt.Sprint("-DN=", p.goroutines), fmt.Sprint("-DR=", p.rounds), "-a", p.name + ".pml"},
		{"gcc", "-O2", "-DSAFETY", "-w", "-o", "pan.exe", "pan.c"},
		{filepath.Join(dir, "pan.exe"), "-m100000", "-w24"},
	} {
		c, err := measure(dir, command[0], command[1:]...)
		if err != nil {
			return cost{}, err
		}
		total = total.then(c)
	}
	if !bytes.Contains(total.output, []byte("errors: 0")) || bytes.Contains(total.output, []byte("too small")) ||
		bytes.Contains(total.output, []byte("not completed")) {
		err = fmt.Errorf("SPIN does not prove %s:\n%s", p, total.output)
	}
	return total, err
}
