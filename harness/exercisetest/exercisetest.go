// Package exercisetest runs an exercise's visible checks under go test.
package exercisetest

import (
	"testing"

	"turnstile/harness/scenario"
)

// Run tests the exercise in the current directory.
func Run(t *testing.T, checks func() []scenario.Check) {
	t.Fatal("the runner has not landed yet")
}
