// Package turnstile carries the kit inside a program, so that it works away from the checkout.
package turnstile

import (
	"embed"
	"io/fs"
)

// The solutions are left out on purpose: a binary may be handed to students.
//
//go:embed LICENSE go.mod go.sum kit.go cmd exercises grader harness scenarios
//go:embed docs/students.md .github/workflows/classroom.yml
var kit embed.FS

// Kit returns the source tree that this program was built from, without its solutions.
func Kit() fs.FS { return kit }
