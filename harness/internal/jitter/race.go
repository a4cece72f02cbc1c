//go:build race

package jitter

import "runtime"

// RaceDetector reports whether the program was built with -race.
const RaceDetector = true

func hide()   { runtime.RaceDisable() }
func reveal() { runtime.RaceEnable() }
