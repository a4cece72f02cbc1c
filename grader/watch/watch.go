// Package watch checks a student's exercises again whenever they are saved, and shows how far through
// the course they are. It runs the visible checks, as go test does.
package watch

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"turnstile/grader/report"
	"turnstile/grader/submission"
	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/trace"
)

// Watcher follows the exercises of one folder.
type Watcher struct {
	Kit       fs.FS
	Exercises []exercise.Exercise
	Electives []exercise.Exercise // which are checked too, but do not count as progress
	Dir       string              // which holds exercises/
	Focus     string              // the exercise that is shown: the last saved, or if empty the first unfinished
	Out       io.Writer
	Clear     bool // clear the screen before each report
	Options   trace.Options
	// Screen, if set, returns the size of the terminal, or zeros if it is not known. It is then 80 by 24.
	Screen func() (width, height int)

	outcomes map[string]outcome
}

type outcome struct {
	digest   string // of the files that were checked
	status   report.Status
	message  string
	failures []trace.Failure
}

// Polling needs no library, and works on the network drives and shared folders where
// notifications do not.
const interval = 200 * time.Millisecond

// Run reports now and after every save, until ctx ends.
func (w *Watcher) Run(ctx context.Context) error {
	root := filepath.Join(w.Dir, exercise.Root)
	if _, err := os.Stat(root); err != nil {
		return fmt.Errorf("there are no exercises to watch: %w", err)
	}
	w.outcomes = map[string]outcome{}
	var reported, previous string // the stamps of the last report and of the last poll
	for ctx.Err() == nil {
		// An editor may save in several moves, so wait until the files hold still.
		now := stamp(root)
		if len(w.outcomes) == 0 || now != reported && now == previous {
			if err := w.refresh(ctx); err != nil && ctx.Err() == nil {
				return err
			}
			reported = now
		}
		previous = now
		select {
		case <-ctx.Done():
		case <-time.After(interval):
		}
	}
	return nil
}

// stamp changes whenever a Go file below root does.
func stamp(root string) string {
	var stamp strings.Builder
	_ = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(name, ".go") {
			if info, err := entry.Info(); err == nil {
				fmt.Fprintln(&stamp, name, info.Size(), info.ModTime().UnixNano())
			}
		}
		return nil // a file may well vanish while it is saved
	})
	return stamp.String()
}

// refresh checks the exercises whose files have changed, and reports.
func (w *Watcher) refresh(ctx context.Context) error {
	var names, saved []string
	all := slices.Concat(w.Exercises, w.Electives)
	for _, ex := range all {
		names = append(names, ex.Name)
	}
	sub, err := submission.Read(w.Dir, names)
	if err != nil {
		return err
	}
	for _, ex := range all {
		files, err := sub.Files(ex.Name)
		digest := fmt.Sprint(submission.Digest(files), err)
		before, known := w.outcomes[ex.Name]
		if before.digest == digest {
			continue
		}
		var results []harness.Result
		if err == nil {
			results, err = w.check(ctx, ex, files)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		w.outcomes[ex.Name] = judge(digest, results, err)
		if known {
			saved = append(saved, ex.Name)
		}
	}
	if len(saved) > 0 {
		// One save changes several exercises only if the others import it, and those come later in the course.
		w.Focus = saved[0]
	}
	return w.report()
}

func (w *Watcher) check(ctx context.Context, ex exercise.Exercise, files harness.Files) ([]harness.Result, error) {
	subject, err := harness.Load(w.Kit, ex, files, false)
	if err != nil {
		return nil, err
	}
	return subject.Run(ctx, harness.Options{})
}

func judge(digest string, results []harness.Result, err error) outcome {
	o := outcome{digest: digest, failures: harness.Failures(results)}
	switch {
	case err != nil:
		trouble, message := harness.Blame(err)
		o.status, o.message = report.Status(trouble), message
		if trouble == harness.ForReview {
			o.message = "this is no fault of your code. " + message
		}
	case len(o.failures) > 0:
		o.status = report.Failed
	default:
		o.status, o.message = report.Passed, fmt.Sprintf("passes all %d visible checks. Hidden ones, at other sizes, remain.", len(results))
	}
	return o
}
