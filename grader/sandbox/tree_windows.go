package sandbox

import (
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// tree is a job object whose processes end when its handle is closed, by us or by our death.
type tree struct {
	job windows.Handle
}

func startTree(cmd *exec.Cmd) (tree, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return tree{}, err
	}
	t := tree{job: job}
	if err := cmd.Start(); err != nil {
		t.end()
		return tree{}, err
	}
	if err := t.adopt(cmd.Process.Pid); err != nil {
		// A process that has already ended cannot be adopted, and needs no guard.
		if cmd.Process.Kill() == nil {
			_ = cmd.Wait()
			t.end()
			return tree{}, err
		}
	}
	return t, nil
}

func (t tree) adopt(pid int) error {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	if _, err := windows.SetInformationJobObject(t.job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits))); err != nil {
		return err
	}
	process, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(pid))
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(process) }()
	return windows.AssignProcessToJobObject(t.job, process)
}

// resident returns the most memory that the job has committed.
func (t tree) resident() int64 {
	var usage windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	_ = windows.QueryInformationJobObject(t.job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&usage)), uint32(unsafe.Sizeof(usage)), nil)
	return int64(usage.PeakJobMemoryUsed)
}

func (t tree) end() { _ = windows.CloseHandle(t.job) }
