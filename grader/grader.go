package grader

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"sync"

	"turnstile/grader/cache"
	"turnstile/grader/course"
	"turnstile/grader/report"
	"turnstile/grader/stress"
	"turnstile/grader/submission"
	"turnstile/harness"
	"turnstile/harness/exercise"
)

// Options say how to grade. The zero value checks in this process, runs natively, and keeps nothing.
type Options struct {
	NoNative bool   // nothing of a submission is compiled or run natively
	CacheDir string // where results are kept; empty for nowhere
	Refresh  bool   // reuse no result, but keep the new ones
	NoTraces bool   // leave the schedules out of reports, which makes a regrade quicker
	// Worker is a command that calls [Serve] with the same kit. If it is set, the checker runs in
	// child processes, where a crash, a hang or a flood of memory costs one exercise and no more.
	Worker []string
}

// Grader grades submissions to one course. It is safe for concurrent use.
type Grader struct {
	course    course.Course
	options   Options
	known     []string // all the kit's exercises
	kitDigest string   // a digest of the kit and of this program
	machine   string   // what else a result may depend on: Go's version, and how native runs are made here
	workers   *pool
	native    *stress.Runner // nil under NoNative
	cache     *cache.Cache

	mismatches mismatches
}

// New returns a grader, which must be closed.
func New(kit fs.FS, c course.Course, options Options) (*Grader, error) {
	whole, err := course.Default(kit)
	if err != nil {
		return nil, err
	}
	g := &Grader{
		course: c, options: options, known: whole.WithElectives().Names(),
		workers: newPool(kit, options.Worker), cache: cache.In(options.CacheDir),
	}
	if g.kitDigest, err = digestKit(kit); err != nil {
		return nil, err
	}
	if !options.NoNative {
		if g.native, err = stress.NewRunner(kit); err != nil {
			return nil, err
		}
	}
	g.machine = fmt.Sprint(runtime.Version(), options.NoNative, g.nativeNotes())
	return g, nil
}

// Close ends the grader's child processes.
func (g *Grader) Close() { g.workers.close() }

// Course returns the course that is graded.
func (g *Grader) Course() course.Course { return g.course }

// Exercises names all the kit's exercises, for [submission.Read]. A solution may import one that
// the course leaves out.
func (g *Grader) Exercises() []string { return g.known }

// Notes says what this machine lacks, or what has gone wrong without changing a score.
func (g *Grader) Notes() []string {
	notes := g.nativeNotes()
	if err := g.cache.Err(); err != nil {
		notes = append(notes, "Results are not being kept for the next run: "+err.Error())
	}
	if note := g.mismatches.note(); note != "" {
		notes = append(notes, note)
	}
	return notes
}

// task is one exercise of one submission.
type task struct {
	exercise exercise.Exercise
	files    harness.Files
	key      string // in the cache
	finding  finding
	outcome  outcome
}

// Grade grades one submission. Anything that is wrong with the submission goes into the report. An
// error means that the machine is in trouble, or that ctx has ended.
func (g *Grader) Grade(ctx context.Context, sub *submission.Submission) (report.Submission, error) {
	tasks := make([]*task, len(g.course.Exercises))
	var unchecked []*task
	for i, ex := range g.course.Exercises {
		t, done := g.newTask(ex, sub)
		tasks[i] = t
		if !done {
			unchecked = append(unchecked, t)
		}
	}
	if err := g.checkAll(ctx, unchecked); err != nil {
		return report.Submission{}, err
	}
	exercises := make([]report.Exercise, 0, len(tasks))
	for _, t := range tasks {
		e := t.outcome.report(t.exercise, !g.options.NoTraces)
		if len(t.files) > 0 {
			e.Source = submission.TextDigest(t.files)
		}
		exercises = append(exercises, e)
	}
	for _, mistake := range g.course.Broken {
		ex := exercise.Exercise{Name: mistake.Exercise}
		exercises = append(exercises, troubled(mistake).outcome(ex).report(ex, false))
	}
	graded := report.NewSubmission(sub.ID, exercises)
	graded.Student, graded.Notes = sub.Student, sub.NotesBeside(exercises)
	graded.Origin, graded.Review = sub.Origin, sub.Review
	g.mismatches.check(g.course, sub.HandedOut)
	return graded, nil
}

// newTask returns the task for one exercise of a submission. It is done if it has its outcome already,
// because its files are missing or refused, or because the cache has it.
func (g *Grader) newTask(ex exercise.Exercise, sub *submission.Submission) (t *task, done bool) {
	files, err := sub.Files(ex.Name)
	t = &task{exercise: ex, files: files}
	if err == nil && len(files) == 0 {
		err = missing(ex)
	}
	if err != nil {
		t.outcome = troubled(err).outcome(ex)
		return t, true
	}
	t.key = g.key(t)
	if g.options.Refresh {
		return t, false
	}
	return t, g.cache.Get(t.key, t.outcome.parts(!g.options.NoTraces)...)
}

// checkAll runs the checker on all tasks at once, and then the native runner on those that passed.
// Each outcome is kept as soon as it is final, so that an interrupted run loses little.
func (g *Grader) checkAll(ctx context.Context, tasks []*task) error {
	errs := make([]error, len(tasks))
	var group sync.WaitGroup
	g.workers.expect(len(tasks))
	for i, t := range tasks {
		group.Go(func() {
			t.finding, errs[i] = g.workers.check(ctx, job{Exercise: t.exercise, Files: t.files})
			if errs[i] == nil && !g.needsNative(t) {
				g.conclude(t)
			}
		})
	}
	group.Wait()
	if err := cmp.Or(errs...); err != nil {
		return err
	}
	return g.runNatively(ctx, slices.DeleteFunc(slices.Clone(tasks), func(t *task) bool { return !g.needsNative(t) }))
}

// conclude turns a task's finding into its outcome, and caches that.
func (g *Grader) conclude(t *task) {
	t.outcome = t.finding.outcome(t.exercise)
	if t.outcome.Exercise.Status != report.Review { // the next run may have better luck
		g.cache.Put(t.key, t.outcome.parts(true)...)
	}
}
