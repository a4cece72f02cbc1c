package sandbox_test

import (
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
)

func init() {
	deeds["socketpair"] = func(string) error {
		_, err := syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_DGRAM, 0)
		return err
	}
}

func TestAPairOfSocketsIsDeniedToo(t *testing.T) {
	needGuard(t, "the network")
	assert.Equal(t, "operation not permitted", string(run(t, guest(t, "socketpair", "")).Output))
}
