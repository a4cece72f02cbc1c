//go:build !linux

package main

import "os/exec"

// watchMemory knows how to measure only on Linux.
func watchMemory(*exec.Cmd) (peak func() int64) { return func() int64 { return 0 } }
