//go:build race

package jitter

import "runtime"

// RaceDetector reports whether the program was built with -race.
const RaceDetector = true

// Races returns how many races the detector has reported.
func Races() int { return runtime.RaceErrors() }

// Between hide and reveal, the detector takes no notice of how the goroutine synchronises.
func hide()   { runtime.RaceDisable() }
func reveal() { runtime.RaceEnable() }
