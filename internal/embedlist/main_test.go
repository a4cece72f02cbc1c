package main

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile"
)

func TestTheListIsCurrent(t *testing.T) {
	want, err := generate(os.DirFS("../.."))
	require.NoError(t, err)
	got, err := os.ReadFile("../../" + output)
	require.NoError(t, err)
	assert.Equal(t, string(want), string(got), "run: go generate .")
}

func TestTheProgramHoldsNoTestButTheExercises(t *testing.T) {
	require.NoError(t, fs.WalkDir(turnstile.Kit(), ".", func(name string, _ fs.DirEntry, err error) error {
		if !strings.HasPrefix(name, "exercises/") {
			assert.NotRegexp(t, `_test\.go$|testdata|^solutions`, name)
		}
		return err
	}))
}
