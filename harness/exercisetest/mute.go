package exercisetest

import (
	"io"
	"log"
	"os"
)

// mute drops what the solution prints until unmute is called. Hundreds of runs would bury the
// verdict, and a failure's trace shows the prints that matter.
func mute() (unmute func()) {
	nowhere, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	if err != nil {
		return func() {}
	}
	stdout, logged := swapStdout(nowhere), log.Writer()
	log.SetOutput(io.Discard)
	return func() {
		swapStdout(stdout)
		log.SetOutput(logged)
		_ = nowhere.Close()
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
