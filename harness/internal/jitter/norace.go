//go:build !race

package jitter

// RaceDetector reports whether the program was built with -race.
const RaceDetector = false

// Races returns how many races the detector has reported.
func Races() int { return 0 }

func hide()   {}
func reveal() {}
