package transfer_test

import (
	"testing"

	"turnstile/harness/exercisetest"
)

func TestPromises(t *testing.T) { exercisetest.Run(t, Checks) }
