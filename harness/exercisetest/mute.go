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
	logged := log.Writer()
	stdout, stderr := swapStreams(nowhere, nowhere)
	log.SetOutput(io.Discard)
	return func() {
		swapStreams(stdout, stderr)
		log.SetOutput(logged)
	}
}

// swapStreams is hidden from the race detector, which would blame a solution whose goroutine prints
// on its way out.
//
//go:norace
func swapStreams(stdout, stderr *os.File) (formerStdout, formerStderr *os.File) {
	formerStdout, formerStderr = os.Stdout, os.Stderr
	os.Stdout, os.Stderr = stdout, stderr
	return formerStdout, formerStderr
}
