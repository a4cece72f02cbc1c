//go:build unix

package sandbox

import (
	"os/exec"
	"syscall"
)

// tree is a process group, named after its first process.
type tree struct {
	pid int
}

func startTree(cmd *exec.Cmd) (tree, error) {
	cmd.SysProcAttr = ownGroup()
	if err := cmd.Start(); err != nil {
		return tree{}, err
	}
	return tree{pid: cmd.Process.Pid}, nil
}

func (t tree) end() {
	_ = syscall.Kill(-t.pid, syscall.SIGKILL) // fails if nobody is left
}
