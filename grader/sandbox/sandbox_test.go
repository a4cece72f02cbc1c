package sandbox_test

import (
	"bytes"
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/sandbox"
)

// The test program is also the guest: "-guest DEED ARG" does one of the deeds.
const guestFlag = "-guest"

var deeds = map[string]func(arg string) error{
	"env":   func(string) error { fmt.Print(strings.Join(os.Environ(), " ")); return nil },
	"read":  func(path string) error { _, err := os.ReadFile(path); return err },
	"write": func(path string) error { return os.WriteFile(path, []byte("changed"), 0o644) },
	"sleep": func(string) error { time.Sleep(time.Hour); return nil },
	"print": func(string) error { _, err := os.Stdout.Write(bytes.Repeat([]byte("x"), 1<<20)); return err },
	"tcp":   func(address string) error { _, err := net.Dial("tcp", address); return err },
	"udp":   func(address string) error { _, err := net.Dial("udp", address); return err },
	"allocate": func(string) error {
		block := bytes.Repeat([]byte{1}, 256<<20)
		time.Sleep(time.Hour)
		runtime.KeepAlive(block)
		return nil
	},
	"spawn": func(string) error {
		child := exec.Command(os.Args[0], guestFlag, "sleep", "")
		if err := child.Start(); err != nil {
			return err
		}
		fmt.Print(child.Process.Pid)
		return nil
	},
}

func TestMain(m *testing.M) {
	if len(os.Args) != 4 || os.Args[1] != guestFlag {
		os.Exit(m.Run())
	}
	if err := deeds[os.Args[2]](os.Args[3]); err != nil {
		fmt.Print(err)
		os.Exit(1)
	}
}

func guest(t *testing.T, deed, arg string) sandbox.Command {
	self, err := os.Executable()
	require.NoError(t, err)
	return sandbox.Command{
		Path: self, Args: []string{guestFlag, deed, arg}, Dir: t.TempDir(),
		Limits: sandbox.Limits{Time: 5 * time.Minute, Memory: 1 << 30, Output: 1000},
	}
}

func run(t *testing.T, command sandbox.Command) sandbox.Result {
	result, err := sandbox.Run(t.Context(), command)
	require.NoError(t, err)
	return result
}

func needGuard(t *testing.T, gap string) {
	if slices.Contains(sandbox.Gaps(), gap) {
		t.Skipf("this machine cannot keep a program from %s", gap)
	}
}

func TestTheEnvironmentIsOnlyWhatIsGiven(t *testing.T) {
	t.Setenv("SECRET", "1")
	command := guest(t, "env", "")
	assert.NotContains(t, string(run(t, command).Output), "SECRET")
	command.Env = []string{"GIVEN=1"}
	output := string(run(t, command).Output)
	assert.Contains(t, output, "GIVEN=1")
	assert.NotContains(t, output, "SECRET")
}

func TestTimeLimit(t *testing.T) {
	command := guest(t, "sleep", "")
	command.Limits.Time = 50 * time.Millisecond
	assert.Equal(t, sandbox.Time, run(t, command).Exceeded)
}

func TestMemoryLimit(t *testing.T) {
	command := guest(t, "allocate", "")
	command.Limits.Memory = 128 << 20
	assert.Equal(t, sandbox.Memory, run(t, command).Exceeded)
}

func TestOutputIsCut(t *testing.T) {
	assert.Equal(t, sandbox.Result{Output: bytes.Repeat([]byte("x"), 1000)}, run(t, guest(t, "print", "")))
}

func TestCancellingEndsTheRun(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, err := sandbox.Run(ctx, guest(t, "sleep", ""))
	assert.ErrorIs(t, err, context.DeadlineExceeded)
}

func TestAMissingProgramIsAnError(t *testing.T) {
	command := guest(t, "env", "")
	command.Path = filepath.Join(command.Dir, "absent.exe")
	_, err := sandbox.Run(t.Context(), command)
	assert.ErrorContains(t, err, "absent.exe")
}

func TestDescendantsEndWithTheProgram(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the test looks for the process in /proc")
	}
	result := run(t, guest(t, "spawn", ""))
	require.Zero(t, result.ExitCode, "%s", result.Output)
	assert.Eventually(t, func() bool {
		stat, err := os.ReadFile(fmt.Sprintf("/proc/%s/stat", result.Output))
		return err != nil || bytes.Contains(stat, []byte(") Z "))
	}, time.Minute, 10*time.Millisecond)
}

func TestOnlyItsOwnFolderIsOpen(t *testing.T) {
	needGuard(t, "files")
	assert.Zero(t, run(t, guest(t, "write", "mine.txt")).ExitCode)

	outside := filepath.Join(t.TempDir(), "grades.csv")
	require.NoError(t, os.WriteFile(outside, []byte("kept"), 0o644))
	for _, attempt := range [][2]string{{"read", outside}, {"write", outside}, {"write", outside + ".new"}} {
		assert.Contains(t, string(run(t, guest(t, attempt[0], attempt[1])).Output), "permission denied", attempt)
	}
	content, err := os.ReadFile(outside)
	require.NoError(t, err, "the caller is not confined")
	assert.Equal(t, "kept", string(content))
}

func TestThereIsNoNetwork(t *testing.T) {
	needGuard(t, "the network")
	tcp, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer tcp.Close()
	udp, err := net.ListenPacket("udp", "127.0.0.1:0")
	require.NoError(t, err)
	defer udp.Close()

	for _, server := range []net.Addr{tcp.Addr(), udp.LocalAddr()} {
		assert.Contains(t, string(run(t, guest(t, server.Network(), server.String())).Output), "operation not permitted")
		connection, err := net.Dial(server.Network(), server.String())
		require.NoError(t, err, "the caller is not confined")
		connection.Close()
	}
}
