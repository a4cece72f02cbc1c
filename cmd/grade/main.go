// Grade checks and scores solutions to the kit's exercises. Run "grade help" for its commands.
//
// This package is only flags and wiring: the work is done below turnstile/grader. root.go lists the
// commands, each of which has a file of its name. grade.go is the main one, and the place to begin. It
// shares three sets of flags with class and merge: how to grade (grading.go), what to write (outputs.go),
// and how scores become grades of record (records.go).
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"turnstile/grader/output"
	"turnstile/harness/plain"
)

func main() { os.Exit(run()) }

// exitStatus is an error that ends the program with that status and no further message.
// Any other error is printed, and ends it with status 2.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// maxError is the length to which an error is cut, since it may quote a submission.
const maxError = 5000

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second interrupt ends the program at once

	cmd, err := newRootCommand().ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	}
	if neverRan := cmd.HasParent() && !cmd.SilenceUsage; neverRan { // see newRootCommand
		err = withUsage(cmd, err)
	}
	fmt.Fprintln(os.Stderr, "grade:", output.Defuse(plain.Text(err.Error(), maxError)))
	return 2
}

// withUsage adds the right way to call a command to an error in its flags or arguments.
func withUsage(cmd *cobra.Command, err error) error {
	err = fmt.Errorf("%w\nUsage: %s", err, cmd.UseLine())
	if info, _ := os.Stat(cmd.Name()); info != nil && info.IsDir() {
		err = fmt.Errorf("%w\n%s is a command: to grade the folder of that name, write ./%[2]s", err, cmd.Name())
	}
	return err
}
