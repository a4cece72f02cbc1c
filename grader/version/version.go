// Package version names the kit that this program was built from, so that a grade can be traced to it.
package version

import (
	"cmp"
	"runtime/debug"
	"sync"
)

// Unknown stands for a kit that left no record of its version.
const Unknown = "unknown"

// String returns the version that was stamped into the program, or else the module's, or else its
// commit. The go command records the last two when it builds in a git checkout.
func String() string { return current() }

var current = sync.OnceValue(func() string {
	info, _ := debug.ReadBuildInfo()
	return cmp.Or(stamp, recorded(info), Unknown)
})

func recorded(info *debug.BuildInfo) string {
	if info == nil {
		return ""
	}
	if v := info.Main.Version; v != "" && v != "(devel)" {
		return v
	}
	var commit, dirty string
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision":
			commit = setting.Value
		case setting.Key == "vcs.modified" && setting.Value == "true":
			dirty = "+dirty"
		}
	}
	if commit == "" {
		return ""
	}
	return commit + dirty
}
