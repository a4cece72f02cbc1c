package sandbox

import (
	"fmt"
	"os"
	"syscall"
)

// ownGroup also takes the child away from the terminal, and ends it if the grader is killed.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setsid: true, Pdeathsig: syscall.SIGKILL}
}

// resident returns the memory that the first process uses, or 0 if it is gone.
func (t tree) resident() int64 {
	statm, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", t.pid))
	var size, pages int64
	_, _ = fmt.Sscan(string(statm), &size, &pages)
	return pages * int64(os.Getpagesize())
}
