//go:build !race

package jitter

// RaceDetector reports whether the program was built with -race.
const RaceDetector = false

func hide()   {}
func reveal() {}
