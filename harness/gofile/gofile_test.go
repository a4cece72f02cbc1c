package gofile_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/harness/gofile"
)

func TestFilesAreToldApartByName(t *testing.T) {
	type kind struct{ source, test bool }
	for name, want := range map[string]kind{
		"a.go": {source: true}, "_stubs/a.go": {source: true}, "dir/a_test.go": {test: true},
		"dir/_a.go": {}, ".a.go": {}, "_a_test.go": {}, "a.go.txt": {}, "": {},
	} {
		assert.Equal(t, want, kind{gofile.IsSource(name), gofile.IsTest(name)}, name)
	}
}
