// Package sandbox runs an untrusted program with an empty environment and within limits, and ends
// whatever that program started.
//
// On Linux the program can also touch no file outside its own directory (Landlock) and open no
// socket (seccomp). [Gaps] says what this machine cannot enforce.
package sandbox

import (
	"context"
	"errors"
	"os/exec"
	"runtime"
	"time"
)

// Command is a program to run.
type Command struct {
	Path   string // absolute
	Args   []string
	Dir    string   // its working directory, the only one that it may read and write
	Env    []string // the whole of its environment
	Limits Limits
}

// Limits bound a run. All must be positive.
type Limits struct {
	Time   time.Duration
	Memory int64 // resident bytes
	Output int   // bytes kept of what it prints; the rest is dropped, which is no offence
}

// Limit names a limit that ended a run.
type Limit string

// The limits that end a run.
const (
	Time   Limit = "time"
	Memory Limit = "memory"
)

// Result is how a run ended.
type Result struct {
	ExitCode int    // -1 if it was killed
	Exceeded Limit  // empty if it ended by itself
	Output   []byte // the start of its standard output and error
}

const memoryPoll = 25 * time.Millisecond

// Run runs the command to its end. An error means that it could not be started, or that ctx ended.
func Run(ctx context.Context, command Command) (result Result, err error) {
	// A child inherits the confinement of the thread that starts it. That thread stays locked, so
	// that it dies with this goroutine and never serves another.
	done := make(chan struct{})
	go func() {
		defer close(done)
		runtime.LockOSThread()
		if err = confineThread(command); err == nil {
			result, err = supervise(ctx, command)
		}
	}()
	<-done
	return result, err
}

func supervise(ctx context.Context, command Command) (Result, error) {
	output := &head{limit: command.Limits.Output}
	cmd := exec.Command(command.Path, command.Args...)
	cmd.Dir = command.Dir
	cmd.Env = append([]string{}, command.Env...) // nil would mean ours
	cmd.Stdout, cmd.Stderr = output, output
	cmd.WaitDelay = time.Second // a descendant may hold the pipe open
	tree, err := startTree(cmd)
	if err != nil {
		return Result{}, err
	}

	running, exited := context.WithCancel(ctx)
	exceeded := make(chan Limit)
	go func() { // on another thread, which is free to look at the process
		limit := watch(running, tree, command.Limits)
		tree.end()
		exceeded <- limit
	}()
	err = cmd.Wait()
	exited()
	result := Result{Exceeded: <-exceeded, ExitCode: cmd.ProcessState.ExitCode(), Output: output.kept}
	if _, failed := errors.AsType[*exec.ExitError](err); failed || errors.Is(err, exec.ErrWaitDelay) {
		err = nil
	}
	return result, errors.Join(err, ctx.Err())
}

// watch returns the first limit that the tree passes, or "" when ctx ends.
func watch(ctx context.Context, tree tree, limits Limits) Limit {
	timeUp, poll := time.After(limits.Time), time.Tick(memoryPoll)
	for {
		select {
		case <-ctx.Done():
			return ""
		case <-timeUp:
			return Time
		case <-poll:
			if tree.resident() > limits.Memory {
				return Memory
			}
		}
	}
}

// head keeps the start of what is written to it.
type head struct {
	limit int
	kept  []byte
}

func (h *head) Write(p []byte) (int, error) {
	h.kept = append(h.kept, p[:min(len(p), h.limit-len(h.kept))]...)
	return len(p), nil
}
