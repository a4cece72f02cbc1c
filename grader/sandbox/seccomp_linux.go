package sandbox

import (
	"errors"
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

var auditArchitectures = map[string]uint32{
	"amd64": unix.AUDIT_ARCH_X86_64,
	"arm64": unix.AUDIT_ARCH_AARCH64,
}

// denySockets makes every way of getting a socket fail. Landlock would cover TCP alone, and a
// network namespace needs privileges that containers seldom have.
func denySockets() error {
	architecture, known := auditArchitectures[runtime.GOARCH]
	if !known {
		return errors.ErrUnsupported
	}
	const (
		load    = unix.BPF_LD | unix.BPF_W | unix.BPF_ABS
		equal   = unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K
		atLeast = unix.BPF_JMP | unix.BPF_JGE | unix.BPF_K
		answer  = unix.BPF_RET | unix.BPF_K

		numberField, architectureField = 0, 4       // offsets in struct seccomp_data
		firstX32Call                   = 0x40000000 // a second numbering of amd64's calls
	)
	// Jt and Jf count the instructions to skip if a test is true or false. Every jump leads to the last.
	filter := []unix.SockFilter{
		{Code: load, K: architectureField},
		{Code: equal, K: architecture, Jf: 6},
		{Code: load, K: numberField},
		{Code: atLeast, K: firstX32Call, Jt: 4},
		{Code: equal, K: unix.SYS_SOCKET, Jt: 3},
		{Code: equal, K: unix.SYS_SOCKETPAIR, Jt: 2},
		{Code: equal, K: unix.SYS_IO_URING_SETUP, Jt: 1}, // a ring can open sockets too
		{Code: answer, K: unix.SECCOMP_RET_ALLOW},
		{Code: answer, K: unix.SECCOMP_RET_ERRNO | uint32(unix.EPERM)},
	}
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	if _, _, errno := unix.Syscall(unix.SYS_PRCTL, unix.PR_SET_SECCOMP, unix.SECCOMP_MODE_FILTER, uintptr(unsafe.Pointer(&program))); errno != 0 {
		return errno
	}
	return nil
}
