package gomod

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"

	"turnstile/harness/internal/load"
	"turnstile/harness/internal/stdlib"
)

// offline overrides whatever in the user's settings could make the go command download, write or
// switch toolchains. An empty value would not do, since it gives way to what go env -w has stored.
var offline = []string{
	"GOTOOLCHAIN=local", "GOPROXY=off", "GONOPROXY=none", "GOVCS=*:off", "GOSUMDB=off", "GOFLAGS=-buildvcs=false",
	"GO111MODULE=on", "GOOS=linux", "GOARCH=amd64", "CGO_ENABLED=0",
}

const downloadAdvice = "run go mod download, or go mod tidy if go.sum lacks it"

func needsDownload(complaint string) bool {
	return strings.Contains(complaint, "GOPROXY=off") || strings.Contains(complaint, "missing go.sum entry")
}

// runGo runs the go command of the toolchain whose library the checker reads. If that refuses, the
// error is a [*load.Error].
func runGo(ctx context.Context, dir string, args ...string) ([]byte, error) {
	root, err := stdlib.GOROOT()
	if err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, filepath.Join(root, "bin", "go"), args...)
	cmd.Dir = dir
	cmd.Env = append(append(cmd.Environ(), offline...), "GOROOT="+root)
	out, err := cmd.Output()
	refused, ran := errors.AsType[*exec.ExitError](err)
	if !ran || ctx.Err() != nil {
		return out, errors.Join(err, ctx.Err())
	}
	cause := "the go command cannot load this module: " + oneLine(string(refused.Stderr))
	if needsDownload(cause) {
		cause = fmt.Sprintf("a dependency is not downloaded: %s (%s)", downloadAdvice, oneLine(string(refused.Stderr)))
	}
	return nil, &load.Error{Cause: cause}
}

// oneLine joins what the go command has said, less its name.
func oneLine(complaint string) string {
	var parts []string
	for line := range strings.Lines(complaint) {
		line = strings.TrimPrefix(strings.TrimSpace(line), "go: ")
		if line != "" && !strings.HasPrefix(line, "downloading ") {
			parts = append(parts, line)
		}
	}
	return strings.Join(parts, " ")
}

// goList runs go list, which prints one JSON object after another.
func goList[T any](ctx context.Context, dir string, args ...string) ([]T, error) {
	out, err := runGo(ctx, dir, append([]string{"list"}, args...)...)
	if err != nil {
		return nil, err
	}
	var all []T
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var one T
		if err := decoder.Decode(&one); err != nil {
			return nil, fmt.Errorf("reading what go list says: %w", err)
		}
		all = append(all, one)
	}
	return all, nil
}
