package sandbox

import (
	"errors"
	"os"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The system calls are made here because go-landlock restricts every thread of a process, and the
// grader itself must stay free.

// landlockVersion returns the kernel's Landlock ABI, or 0 if it has none.
var landlockVersion = sync.OnceValue(func() int {
	version, _, errno := unix.Syscall(unix.SYS_LANDLOCK_CREATE_RULESET, 0, 0, unix.LANDLOCK_CREATE_RULESET_VERSION)
	if errno != 0 {
		return 0
	}
	return int(version)
})

const (
	read     = unix.LANDLOCK_ACCESS_FS_READ_FILE
	write    = unix.LANDLOCK_ACCESS_FS_WRITE_FILE
	execute  = unix.LANDLOCK_ACCESS_FS_EXECUTE
	truncate = unix.LANDLOCK_ACCESS_FS_TRUNCATE // from ABI 3
	own      = read | write | truncate | unix.LANDLOCK_ACCESS_FS_READ_DIR | unix.LANDLOCK_ACCESS_FS_MAKE_REG
	allOfV1  = unix.LANDLOCK_ACCESS_FS_MAKE_SYM<<1 - 1 // every right of ABI 1, of which that is the highest bit
)

// libraries are where a program that is built with -race finds the C library and its loader.
var libraries = []string{"/lib", "/lib64", "/usr/lib", "/usr/lib64", "/nix/store"}

// restrictFiles denies the calling thread every file but those that command needs to run.
func restrictFiles(command Command) error {
	attributes := unix.LandlockRulesetAttr{Handled_access_fs: allOfV1}
	if landlockVersion() >= 3 {
		attributes.Handled_access_fs |= truncate
	}
	if landlockVersion() >= 6 {
		attributes.Scoped = unix.LANDLOCK_SCOPE_SIGNAL
	}
	ruleset, _, errno := unix.Syscall(unix.SYS_LANDLOCK_CREATE_RULESET, uintptr(unsafe.Pointer(&attributes)), unsafe.Sizeof(attributes), 0)
	if errno != 0 {
		return errno
	}
	defer func() { _ = unix.Close(int(ruleset)) }()

	allowed := map[string]uint64{
		command.Dir:        own,
		command.Path:       read | execute,
		os.DevNull:         read | write,
		"/etc/ld.so.cache": read,
	}
	for _, dir := range libraries {
		allowed[dir] = read | execute
	}
	for path, access := range allowed {
		if err := allow(ruleset, path, access&attributes.Handled_access_fs); err != nil && !errors.Is(err, os.ErrNotExist) {
			return &os.PathError{Op: "allow", Path: path, Err: err}
		}
	}
	if _, _, errno := unix.Syscall(unix.SYS_LANDLOCK_RESTRICT_SELF, ruleset, 0, 0); errno != 0 {
		return errno
	}
	return nil
}

func allow(ruleset uintptr, path string, access uint64) error {
	fd, err := unix.Open(path, unix.O_PATH|unix.O_CLOEXEC, 0)
	if err != nil {
		return err
	}
	defer func() { _ = unix.Close(fd) }()
	rule := unix.LandlockPathBeneathAttr{Allowed_access: access, Parent_fd: int32(fd)}
	if _, _, errno := unix.Syscall6(unix.SYS_LANDLOCK_ADD_RULE, ruleset, unix.LANDLOCK_RULE_PATH_BENEATH, uintptr(unsafe.Pointer(&rule)), 0, 0, 0); errno != 0 {
		return errno
	}
	return nil
}
