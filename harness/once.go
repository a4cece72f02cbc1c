package harness

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/explore"
	"turnstile/harness/plain"
)

// The streams that a program prints to, besides standard error.
const (
	standardOutput = 1
	skipStream     = 3 // on which the model of testing says why a test is skipped
)

// Once runs a main program or a test under one schedule, and passes on what it prints.
func (s *Subject) Once(ctx context.Context, stdout, stderr io.Writer) (Result, error) {
	result := Result{Check: s.checks[0], Verdict: Tested, Schedules: 1, Message: "no fault in the one schedule tried"}
	var writeErr error
	failure, finished, err := explore.RunOnce(ctx, s.image, s.searchOptions(0), func(stream int, text string) {
		switch {
		case stream == skipStream:
			result.Verdict, result.Message = Skipped, plain.Line(strings.TrimSpace(text), longestCause)
		case writeErr != nil: // the rest of the output is dropped
		case stream == standardOutput:
			_, writeErr = io.WriteString(stdout, text)
		default:
			_, writeErr = io.WriteString(stderr, text)
		}
	})
	if err := cmp.Or(err, writeErr); err != nil {
		return Result{}, s.rejecting(err)
	}
	switch {
	case failure != nil:
		err = s.fail(0, failure, &result, false)
		result.amendToken(func(t *Token) { t.Once = true })
	case !finished:
		result.Message = "no fault so far, but the program was still running when the checker gave up"
	}
	return result, err
}

// noteSkip changes the result of a test that has no fault only because it is skipped. A search does
// not see what is printed, so that takes one more run.
func (s *Subject) noteSkip(ctx context.Context, result *Result) error {
	// The extra run is spared if the test cannot reach Skip, and has no TestMain that might not run it.
	maySkip := func(fn *code.Func) bool {
		return fn != nil && fn.Source != nil && (fn.Source.String() == "(*testing.common).skip" || fn.Source.Name() == "TestMain")
	}
	if s.test == "" || !slices.ContainsFunc(s.image.Funcs, maySkip) {
		return nil
	}
	once, err := s.Once(ctx, io.Discard, io.Discard)
	if once.Verdict == Skipped {
		result.Verdict, result.Message = Skipped, once.Message
	}
	return err
}
