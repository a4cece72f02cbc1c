package grader

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os/exec"
	"runtime"
	"strings"
	"sync/atomic"
)

// pool does one job at a time on each processor.
type pool struct {
	kit     fs.FS
	command []string     // none to check in this process
	seats   chan *worker // the free ones; nil for a worker that is yet to be started
	pending atomic.Int64 // jobs that are running or about to
}

func newPool(kit fs.FS, command []string) *pool {
	p := &pool{kit: kit, command: command, seats: make(chan *worker, runtime.GOMAXPROCS(0))}
	for range cap(p.seats) {
		p.seats <- nil
	}
	return p
}

// expect announces n calls of check, so that the first does not take all processors for itself.
func (p *pool) expect(n int) { p.pending.Add(int64(n)) }

func (p *pool) check(ctx context.Context, j job) (finding, error) {
	defer p.pending.Add(-1)
	w := <-p.seats
	defer func() { p.seats <- w }()
	if err := ctx.Err(); err != nil {
		return finding{}, err
	}
	j.Cores = share(cap(p.seats), int(p.pending.Load()))
	if p.command == nil {
		return check(ctx, p.kit, j, func() {}), ctx.Err()
	}
	var err error
	if w == nil {
		if w, err = startWorker(p.command); err != nil {
			return finding{}, fmt.Errorf("cannot start the checker: %w", err)
		}
	}
	f, err := w.ask(ctx, j)
	if err != nil {
		f, w = forReview("The checker stopped: "+w.stop()), nil
	}
	return f, ctx.Err()
}

// share is how many processors a job may use. The last jobs get more than their part, so that none
// is left to end on one processor while the others idle.
func share(processors, pending int) int { return min(processors, (2*processors+pending-1)/pending) }

func (p *pool) close() {
	for range cap(p.seats) {
		if w := <-p.seats; w != nil {
			w.stop()
		}
		p.seats <- nil
	}
}

// worker is a child process that runs [Serve].
type worker struct {
	process  *exec.Cmd
	jobs     io.WriteCloser
	findings *json.Decoder
	stderr   opening
}

func startWorker(command []string) (w *worker, err error) {
	w = &worker{process: exec.Command(command[0], command[1:]...)}
	w.process.Stderr = &w.stderr
	if w.jobs, err = w.process.StdinPipe(); err != nil {
		return nil, err
	}
	findings, err := w.process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	w.findings = json.NewDecoder(findings)
	if err := w.process.Start(); err != nil {
		return nil, err
	}
	return w, nil
}

func (w *worker) ask(ctx context.Context, j job) (f finding, err error) {
	keep := context.AfterFunc(ctx, func() { _ = w.process.Process.Kill() })
	if err = json.NewEncoder(w.jobs).Encode(j); err == nil {
		err = w.findings.Decode(&f)
	}
	if !keep() {
		err = ctx.Err()
	}
	return f, err
}

// stop ends the worker, and returns its last words.
func (w *worker) stop() string {
	_ = w.jobs.Close()
	_ = w.process.Wait()
	said, _, _ := strings.Cut(string(w.stderr), "\n")
	return cmp.Or(strings.TrimPrefix(said, "grade: "), w.process.ProcessState.String())
}

// opening keeps the start of what is written to it.
type opening []byte

func (o *opening) Write(p []byte) (int, error) {
	*o = append(*o, p[:min(len(p), maxMessage-len(*o))]...)
	return len(p), nil
}
