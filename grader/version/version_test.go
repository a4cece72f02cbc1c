package version

import (
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheModulesVersionComesBeforeItsCommit(t *testing.T) {
	info := &debug.BuildInfo{Main: debug.Module{Version: "(devel)"}}
	assert.Empty(t, recorded(info))
	info.Settings = []debug.BuildSetting{{Key: "vcs.modified", Value: "true"}, {Key: "vcs.revision", Value: "abc123"}}
	assert.Equal(t, "abc123+dirty", recorded(info))
	info.Main.Version = "v1.2.3"
	assert.Equal(t, "v1.2.3", recorded(info))
}
