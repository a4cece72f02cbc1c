package grader

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"

	"turnstile/grader/report"
	"turnstile/grader/submission"
)

// GradeAll grades submissions in parallel, and passes each report with its index to done, which
// must be safe for concurrent use. Only a few submissions are in memory at a time.
func (g *Grader) GradeAll(ctx context.Context, all []submission.Source, done func(int, report.Submission) error) error {
	group, running := errgroup.WithContext(ctx)
	// One more than there are processors, since a native run spends part of its time asleep.
	group.SetLimit(runtime.GOMAXPROCS(0) + 1)
	for i, source := range all {
		if running.Err() != nil {
			break
		}
		group.Go(func() error {
			graded, err := g.Grade(running, source.Read(g.known))
			if err != nil {
				return err
			}
			return done(i, graded)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}
