package exercisetest

import (
	"fmt"
	"log"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

// Under -race this also shows that a goroutine may print across runs, as it can with -count=2.
func TestMutingEndsAndStartsAgainWhileAGoroutinePrints(t *testing.T) {
	var logged strings.Builder
	defer log.SetOutput(log.Writer())
	log.SetOutput(&logged)
	stdout, stderr := os.Stdout, os.Stderr

	var straggler sync.WaitGroup
	straggler.Go(func() {
		for range 20 {
			fmt.Print()
			time.Sleep(time.Millisecond)
		}
	})
	for range 2 {
		unmute := mute()
		assert.NotSame(t, stdout, os.Stdout)
		assert.NotSame(t, stderr, os.Stderr)
		log.Print("muted")
		time.Sleep(5 * time.Millisecond)
		unmute()
	}
	straggler.Wait()

	log.Print("heard")
	assert.Same(t, stdout, os.Stdout)
	assert.Same(t, stderr, os.Stderr)
	assert.Regexp(t, `^[^\n]*heard\n$`, logged.String())
}
