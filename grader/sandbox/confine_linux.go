package sandbox

import (
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sys/unix"
)

// Gaps names what the sandbox cannot keep a program from on this machine.
func Gaps() []string {
	var gaps []string
	if landlockVersion() == 0 {
		gaps = append(gaps, "files")
	}
	if !canDenySockets() {
		gaps = append(gaps, "the network")
	}
	return gaps
}

// confineThread applies to the calling thread, for good, every guard that the kernel has.
func confineThread(command Command) error {
	if landlockVersion() == 0 && !canDenySockets() {
		return nil
	}
	if err := noNewPrivileges(); err != nil { // without root, both guards require it
		return fmt.Errorf("sandbox: %w", err)
	}
	if landlockVersion() > 0 {
		if err := restrictFiles(command); err != nil {
			return fmt.Errorf("sandbox: Landlock: %w", err)
		}
	}
	if canDenySockets() {
		if err := denySockets(); err != nil {
			return fmt.Errorf("sandbox: seccomp: %w", err)
		}
	}
	return nil
}

func noNewPrivileges() error { return unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) }

// canDenySockets tries the filter on a thread that is then thrown away.
var canDenySockets = sync.OnceValue(func() bool {
	works := make(chan bool)
	go func() {
		runtime.LockOSThread()
		works <- noNewPrivileges() == nil && denySockets() == nil
	}()
	return <-works
})
