package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheExampleOfTheManualFailsAsShown(t *testing.T) {
	t.Parallel()
	manual, err := os.ReadFile(filepath.Join("..", "..", "docs", "check.md"))
	require.NoError(t, err)
	dir := t.TempDir()
	saved(t, dir, "go.mod", "module example.com/latch\n\ngo 1.26\n")
	for _, file := range regexp.MustCompile("(?s)`(\\w+\\.go)`:\r?\n\r?\n```go\r?\n(.*?)```").FindAllStringSubmatch(string(manual), -1) {
		saved(t, dir, file[1], file[2])
	}
	outcome := checkIn(t, dir, ".")
	require.Len(t, outcome.Tests, 2)
	assertOutcome(t, "proved", outcome.Tests[0].Outcome, outcome.Tests[0].Name)
	assertOutcome(t, "failed deadlock", outcome.Tests[1].Outcome, outcome.Tests[1].Name)
}

// copyOfXSync returns a folder with the version of golang.org/x/sync that the kit requires.
func copyOfXSync(t *testing.T) string {
	cached, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "golang.org/x/sync").Output()
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(strings.TrimSpace(string(cached)))))
	return dir
}

func TestTheTestsOfXSyncPassUnlessTheyStartAProcess(t *testing.T) {
	t.Parallel()
	args := []string{"./errgroup", "./semaphore", "./singleflight"}
	if !long() {
		args = append(args, "--run=Cancel|Forget|PanicDoChan")
	}
	outcome := checkIn(t, copyOfXSync(t), args...)
	require.NotEmpty(t, outcome.Tests)
	for _, test := range outcome.Tests {
		if strings.HasPrefix(test.Name, "TestPanic") && strings.HasSuffix(test.Name, "DoChan") {
			assertOutcome(t, "rejected os.Executable", test.Outcome, test.Name)
		} else {
			assert.Regexp(t, "proved|tested", test.Verdict, "%s: %s", test.Name, test.Message)
		}
	}
}

// leakyWaitGroup broadcasts without the lock under which Wait looks at the count.
const leakyWaitGroup = `
type leaky struct { n atomic.Int32; mu sync.Mutex; zero sync.Cond }
func (c *leaky) Add(n int32) { c.n.Add(n) }
func (c *leaky) Done() { if c.n.Add(-1) == 0 { c.zero.Broadcast() } }
func (c *leaky) Wait() { c.mu.Lock(); c.zero.L = &c.mu; for c.n.Load() > 0 { c.zero.Wait() }; c.mu.Unlock() }
`

func TestTheTestsOfXSyncFindAPlantedLostWakeUp(t *testing.T) {
	withLeaky := func(source string) string {
		return strings.NewReplacer("wg sync.WaitGroup", "wg leaky", `"sync"`, `"sync"; "sync/atomic"`).Replace(source) + leakyWaitGroup
	}
	unlockingBeforeTheQueue := strings.NewReplacer("elem := s.waiters", "s.mu.Unlock(); s.mu.Lock(); elem := s.waiters").Replace
	for pkg, c := range map[string]struct {
		plant      func(source string) string
		test, want string
	}{
		"errgroup":     {withLeaky, "TestZeroGroup", "failed deadlock"},
		"semaphore":    {unlockingBeforeTheQueue, "TestAllocCancelDoesntStarve", "failed deadlock"},
		"singleflight": {withLeaky, "TestGoexitDo", "failed safety Do hangs"},
	} {
		t.Run(pkg, func(t *testing.T) {
			if pkg == "singleflight" && !long() {
				t.Skip("set TURNSTILE_LONG=1 to find the fault of errgroup again, in a longer search")
			}
			t.Parallel()
			dir, name := copyOfXSync(t), filepath.Join(pkg, pkg+".go")
			source, err := os.ReadFile(filepath.Join(dir, name))
			require.NoError(t, err)
			saved(t, dir, name, c.plant(string(source)))
			assertOutcome(t, c.want, checkIn(t, dir, "--run="+c.test, "./"+pkg), c.test)
		})
	}
}
