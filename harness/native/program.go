package native

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"syscall"

	"turnstile/harness/fault"
	"turnstile/harness/scenario"
)

// A program made with [Main] talks to its parent through these files in its working directory.
// A solution can print but cannot open a file, so it can forge none of them.
const (
	orderFile   = "order.json"
	journalFile = "journal.json"
	crashFile   = "crash.txt"
)

// Order tells a program made with [Main] what to do.
type Order struct {
	Exercise string
	Plan     Plan
}

// Write leaves the order in the directory in which the program is to run.
func (o Order) Write(dir string) error {
	data, err := json.Marshal(o)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, orderFile), data, 0o644)
}

// entry is a line of the journal: a check that starts, or the final report.
type entry struct {
	Check  int
	Report *Report `json:",omitempty"`
}

// Main is the main function of a program that holds the checks of some exercises, by name. It
// carries out the [Order] in its working directory, where [Collect] then finds the outcome.
func Main(exercises map[string][]func() []scenario.Check) {
	if err := serve(exercises); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	// The race detector sleeps for a second in os.Exit. It cannot be told otherwise in a sandbox,
	// since it reads its options from /proc.
	syscall.Exit(0)
}

func serve(exercises map[string][]func() []scenario.Check) error {
	data, err := os.ReadFile(orderFile)
	if err != nil {
		return err
	}
	var order Order
	if err := json.Unmarshal(data, &order); err != nil {
		return err
	}
	var checks []scenario.Check
	for _, list := range exercises[order.Exercise] {
		checks = append(checks, list()...)
	}
	crash, err := os.Create(crashFile)
	if err != nil {
		return err
	}
	defer crash.Close()
	if err := debug.SetCrashOutput(crash, debug.CrashOptions{}); err != nil {
		return err
	}
	file, err := os.Create(journalFile)
	if err != nil {
		return err
	}
	defer file.Close()

	journal := json.NewEncoder(file)
	var last entry
	report := Run(checks, order.Plan, func(check int) {
		last.Check = check
		err = errors.Join(err, journal.Encode(last))
	})
	last.Report = &report
	return errors.Join(err, journal.Encode(last))
}

// The ways in which a program can end without a report.
var (
	ErrNeverStarted = errors.New("the program ended before its first check")
	ErrNoReport     = errors.New("the program ended without a result for every check")
)

// Collect reads what a program left in dir after it was given the order. Its output decides nothing,
// and serves only to say where a race is.
func Collect(dir string, order Order, output []byte) (Report, error) {
	last, started := readJournal(filepath.Join(dir, journalFile))
	if !started {
		return Report{}, ErrNeverStarted
	}
	crash, _ := os.ReadFile(filepath.Join(dir, crashFile))
	if message := describeCrash(string(crash)); message != "" {
		return Report{Failure: &Failure{Check: last.Check, Fault: fault.Panic, Message: message}}, nil
	}
	report := last.Report
	if report == nil || report.Ran < len(order.Plan.Checks) && !report.CutShort && report.Failure == nil {
		return Report{}, ErrNoReport
	}
	if report.Failure != nil && report.Failure.Fault == fault.Race {
		report.Failure.Message = describeRace(string(output))
	}
	return *report, nil
}

func readJournal(path string) (last entry, started bool) {
	file, err := os.Open(path)
	if err != nil {
		return entry{}, false
	}
	defer file.Close()
	for journal := json.NewDecoder(file); journal.Decode(&last) == nil; {
		started = true
	}
	return last, started
}
