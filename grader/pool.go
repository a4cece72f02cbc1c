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

// pool runs jobs, at most as many at a time as there are processors.
type pool struct {
	kit     fs.FS
	command []string     // starts a worker; if it is nil, jobs run in this process
	idle    chan *worker // the workers without a job; nil stands for one that is yet to be started
	pending atomic.Int64 // jobs that are running or about to
}

func newPool(kit fs.FS, command []string) *pool {
	p := &pool{kit: kit, command: command, idle: make(chan *worker, runtime.GOMAXPROCS(0))}
	for range cap(p.idle) {
		p.idle <- nil
	}
	return p
}

// expect announces n calls of check, so that the first does not take all processors for itself.
func (p *pool) expect(n int) { p.pending.Add(int64(n)) }

// check waits for an idle worker and has it do a job, which must have been announced with expect. If the
// worker dies, the finding asks for review, and the next job starts a new worker.
func (p *pool) check(ctx context.Context, j job) (finding, error) {
	defer p.pending.Add(-1)
	w := <-p.idle
	defer func() { p.idle <- w }()
	if err := ctx.Err(); err != nil {
		return finding{}, err
	}
	j.Cores = coresPerJob(cap(p.idle), int(p.pending.Load()))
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
		f = forReview("The checker stopped: " + w.stop())
		w = nil
	}
	return f, ctx.Err()
}

// coresPerJob is how many processors a job may use: twice its even share, rounded up, and at most all.
// With 8 processors that is 1 while 16 or more jobs are pending, 2 for 8 jobs, 4 for 4, and 8 for the last
// two. A job keeps the number that it starts with, so with only an even share a slow one would be left
// to finish on one processor while the others idle.
func coresPerJob(processors, pending int) int {
	return min(processors, (2*processors+pending-1)/pending)
}

// close waits for the running jobs and stops the workers. A later job would start a new one.
func (p *pool) close() {
	for range cap(p.idle) {
		if w := <-p.idle; w != nil {
			w.stop()
		}
		p.idle <- nil
	}
}

// worker is a child process that runs [Serve].
type worker struct {
	process  *exec.Cmd
	jobs     io.WriteCloser
	findings *json.Decoder
	stderr   prefixWriter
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

// ask sends the worker a job and waits for its finding. If ctx ends meanwhile, it kills the worker.
func (w *worker) ask(ctx context.Context, j job) (f finding, err error) {
	cancelKill := context.AfterFunc(ctx, func() { _ = w.process.Process.Kill() })
	if err = json.NewEncoder(w.jobs).Encode(j); err == nil {
		err = w.findings.Decode(&f)
	}
	if !cancelKill() { // too late: the worker is being killed
		err = ctx.Err()
	}
	return f, err
}

// stop ends the worker. It returns the first line of its standard error, or else its exit status.
func (w *worker) stop() string {
	_ = w.jobs.Close()
	_ = w.process.Wait()
	said, _, _ := strings.Cut(string(w.stderr), "\n")
	return cmp.Or(strings.TrimPrefix(said, "grade: "), w.process.ProcessState.String())
}

// prefixWriter keeps the first maxMessage bytes that are written to it, and discards the rest.
type prefixWriter []byte

func (w *prefixWriter) Write(p []byte) (int, error) {
	room := maxMessage - len(*w)
	*w = append(*w, p[:min(len(p), room)]...)
	return len(p), nil
}
