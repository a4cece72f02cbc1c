package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

// watchMemory samples the resident memory of a started command and all its descendants. Call peak
// once the command has ended.
func watchMemory(cmd *exec.Cmd) (peak func() int64) {
	ticker, result := time.NewTicker(100*time.Millisecond), make(chan int64)
	go func() {
		defer ticker.Stop()
		for most := int64(0); ; {
			select {
			case <-ticker.C:
				most = max(most, resident(fmt.Sprint(cmd.Process.Pid)))
			case result <- most:
				return
			}
		}
	}()
	return func() int64 {
		// The kernel knows the exact peak of the largest process, which the samples may have missed.
		return max(<-result, int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)<<10) //nolint:unconvert // it has 32 bits on some systems
	}
}

// resident returns the bytes that a process and its descendants have in memory. It ignores errors, so a
// process that ends meanwhile counts as nothing.
func resident(pid string) int64 {
	var size, pages int64
	statm, _ := os.ReadFile("/proc/" + pid + "/statm")
	_, _ = fmt.Sscan(string(statm), &size, &pages)
	total := pages * int64(os.Getpagesize())
	lists, _ := filepath.Glob("/proc/" + pid + "/task/*/children")
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for child := range strings.FieldsSeq(string(children)) {
			total += resident(child)
		}
	}
	return total
}
