package harness_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/harness"
	"turnstile/harness/exercise"
)

func TestOnlyTheStudentsOwnErrorsAreBlamedOnThem(t *testing.T) {
	for err, want := range map[error]harness.Trouble{
		&harness.Rejection{Cause: "no channels"}: harness.Rejected,
		harness.ErrNotStarted:                    harness.NotStarted,
		&exercise.Error{Cause: "no checks"}:      harness.ForReview,
		errors.New("the disk is full"):           harness.ForReview,
	} {
		trouble, message := harness.Blame(fmt.Errorf("loading: %w", err))
		assert.Equal(t, want, trouble, err)
		assert.Contains(t, message, err.Error())
	}
}
