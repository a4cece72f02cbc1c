package gomod

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"turnstile/harness/internal/load"
)

// xsync is the one module that code without a go.mod may import.
const xsync = "golang.org/x/sync"

// findWithoutModule takes golang.org/x/sync from the module cache: the version that the kit was built
// with, or else the latest that is there.
func findWithoutModule(ctx context.Context, importPath string) (load.Folder, error) {
	sub, ok := below(xsync, importPath)
	if !ok {
		return load.Folder{}, load.Objection(fmt.Sprintf(
			"package %q is missing: with no go.mod, a program can import the standard library, %s, and its own folders as %s/FOLDER",
			importPath, xsync, looseModule))
	}
	out, err := runGo(ctx, os.TempDir(), "env", "GOMODCACHE")
	if err != nil {
		return load.Folder{}, err
	}
	parent := filepath.Join(strings.TrimSpace(string(out)), filepath.Dir(filepath.FromSlash(xsync)))
	entries, _ := os.ReadDir(parent) // an empty cache has no such folder
	chosen, kits := "", "sync@"+kitsVersionOf(xsync)
	for _, entry := range entries {
		name := entry.Name()
		if name == kits {
			chosen = name
			break
		}
		if strings.HasPrefix(name, "sync@") && later(name, chosen) {
			chosen = name
		}
	}
	if chosen == "" {
		return load.Folder{}, load.Objection(fmt.Sprintf("package %s is not downloaded: run go mod download %s@%s", importPath, xsync, kitsVersionOf(xsync)))
	}
	return readDependency(filepath.Join(parent, chosen, filepath.FromSlash(sub)), importPath, load.LatestGo)
}

func kitsVersionOf(modulePath string) string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dependency := range info.Deps {
			if dependency.Path == modulePath {
				return dependency.Version
			}
		}
	}
	return "latest"
}

// later reports whether a is a later version than b. Both name folders such as "sync@v0.25.0".
func later(a, b string) bool {
	minor := func(name string) (n int) {
		fmt.Sscanf(name, "sync@v0.%d", &n) //nolint:errcheck // any other name counts as the earliest
		return n
	}
	return minor(a) > minor(b) || minor(a) == minor(b) && a > b
}
