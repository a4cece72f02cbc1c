package exercisetest

import (
	"io"
	"log"
	"os"
)

// nowhere is opened before any goroutine of a solution starts, and never closed, since one may
// outlive its run and go on printing. If it is nil, printing to it fails, which does as well.
var nowhere, _ = os.OpenFile(os.DevNull, os.O_WRONLY, 0)

// mute drops what the solution prints until unmute is called. Hundreds of runs would bury the
// verdict, and a failure's trace shows the prints that matter.
func mute() (unmute func()) {
	stdout, logged := swapStdout(nowhere), log.Writer()
	log.SetOutput(io.Discard)
	return func() {
		swapStdout(stdout)
		log.SetOutput(logged)
	}
}

// swapStdout is hidden from the race detector, which would blame a solution whose goroutine prints
// on its way out.
//
//go:norace
func swapStdout(next *os.File) (previous *os.File) {
	previous, os.Stdout = os.Stdout, next
	return previous
}
