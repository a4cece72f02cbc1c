package assemble_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/exercise"
	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/load"
)

const (
	stubFile    = "exercises/box/box.go"
	visibleFile = "exercises/box/checks_test.go"
	hiddenFile  = "grader/hidden/box/hidden.go"
	familyFile  = "scenarios/boxes/boxes.go"

	stub = `package box
type Box[T any] struct{}
func New[T any](n int) *Box[T] { panic("TODO: make it") }
func (b *Box[T]) Put(item T) { panic("TODO: put") }
func (b *Box[T]) Get() T { panic("TODO: get") }
`
	solved = `package box
type Box[E any] struct{ item E }
func New[E any](size int) *Box[E] { return &Box[E]{} }
func (b *Box[E]) Put(e E) { b.item = e }
func (b *Box[E]) Get() E { return b.item }
`
	visible = `package box_test
import ("turnstile/exercises/box"; "turnstile/harness/scenario"; "turnstile/scenarios/boxes")
func Checks() []scenario.Check { return boxes.Of(box.New[int]) }
`
	family = `package boxes
import "turnstile/harness/scenario"
type Box interface { Put(int); Get() int }
func Of[B Box](construct func(int) B) []scenario.Check { return nil }
`
)

var box = exercise.Exercise{Name: "box"}

type files = map[string]string

// join assembles a submission with a small kit, some of whose files may be replaced.
func join(submission, replaced files) (*load.Program, error) {
	kit := fstest.MapFS{}
	for _, set := range []files{{stubFile: stub, visibleFile: visible, hiddenFile: edit(visible, "box_test", "box"), familyFile: family}, replaced} {
		for name, text := range set {
			kit[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	student := map[string][]byte{}
	for name, text := range submission {
		student[name] = []byte(text)
	}
	return assemble.Exercise(kit, box, student, true)
}

func edit(text string, oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(text) }

func TestNotStarted(t *testing.T) {
	for name, submission := range map[string]files{
		"nothing":          {},
		"another exercise": {"exercises/other/other.go": "package other"},
		"tests alone":      {"exercises/box/box_test.go": "package box"},
		"the stub":         {stubFile: stub, "exercises/box/mine_test.go": "not Go"},
		"reworded":         {"exercises/box/box-1.go": edit(stub, "make it", "later", "\n", " // soon\r\n"), "exercises/box/doc.go": "package box"},
	} {
		for _, kit := range []files{nil, {stubFile: solved}, {familyFile: "broken"}} {
			_, err := join(submission, kit)
			assert.ErrorIs(t, err, assemble.ErrNotStarted, name)
		}
	}
}

func TestWhateverTheChecksCanCallIsFine(t *testing.T) {
	for name, submission := range map[string]files{
		"partly filled":     {stubFile: edit(stub, `panic("TODO: put")`, "")},
		"code in another":   {stubFile: stub, "exercises/box/more.go": "package box; func helper() {}"},
		"value receivers":   {stubFile: edit(solved, "*Box", "Box", "&Box", "Box")},
		"extra names":       {stubFile: solved + "func Extra() {}; func (b *Box[E]) Len() int { return 0 }"},
		"alias":             {stubFile: edit(solved, "Box", "inner") + "type Box[T any] = inner[T]"},
		"an interface":      {stubFile: edit(solved, "int) *Box[E]", "int) interface{ Put(E); Get() E }")},
		"a test of its own": {stubFile: solved, visibleFile: `package box_test; import "os"`},
		"embedding": {
			stubFile:                 `package box; import "turnstile/exercises/lib"; type Box[T any] struct{ lib.Box[T] }; func New[T any](int) *Box[T] { return nil }`,
			"exercises/lib/lib.go":   edit(solved, "package box", "package lib"),
			"exercises/other/bad.go": "not Go",
		},
	} {
		_, err := join(submission, nil)
		assert.NoError(t, err, name)
	}
}

func TestAChangedInterfaceIsTheStudentsMistake(t *testing.T) {
	filledIn := files{stubFile: edit(solved, "E", "T", "size", "n", "(e ", "(item ", "= e", "= item") + "func Extra() {}"}
	for want, source := range map[string]string{
		":1: the package is called crate, but must be called box":                      edit(solved, "package box", "package crate"),
		":1: the package is called main":                                               edit(solved, "package box", "package main"),
		":1: New is missing: the checks call func New[T any](n int) *Box[T]":           edit(solved, "New", "Make"),
		":2: Get is missing: the checks call func (*Box[T]) Get() T":                   edit(solved, "Get", "get"),
		":3: the signature of New has changed: it must be func New[T any](n int) *Box": edit(solved, "size int", "size uint"),
		":3: the signature of New has changed":                                         edit(solved, "int) *Box[E] { return &", "int) Box[E] { return "),
		":4: the signature of Put has changed: it must be func (*Box[T]) Put(item T)":  edit(solved, "(e E)", "(e E, wait bool)"),
		":5: the signature of Get has changed":                                         edit(stub, "Get() T", "Get() (T, bool)"),
	} {
		for _, kit := range []files{nil, filledIn} {
			_, err := join(files{stubFile: source}, kit)
			var mistake *load.Error
			if assert.ErrorAs(t, err, &mistake, want) {
				assert.False(t, mistake.Kit)
				assert.ErrorContains(t, err, stubFile+want)
			}
		}
	}
}

func TestAChangedInterfaceInTheKitsOwnCopy(t *testing.T) {
	changed := files{stubFile: edit(solved, "(e E)", "(e E, wait bool)")}
	_, err := join(changed, changed)
	assert.IsType(t, &load.Error{}, err)
	assert.ErrorContains(t, err, stubFile+":4: a name or a signature differs from the README's")
}

func TestBrokenChecksAreTheAuthorsMistake(t *testing.T) {
	for want, kit := range map[string]files{
		familyFile + ":5: syntax error":                       {familyFile: family + "func {"},
		familyFile + ":4: undefined: null":                    {familyFile: edit(family, "nil", "null")},
		visibleFile + ":3: undefined: box.Make":               {visibleFile: edit(visible, "New", "Make")},
		visibleFile + ":2: package":                           {visibleFile: edit(visible, "scenarios/boxes", "scenarios/absent")},
		visibleFile + ":1: this package must have func Check": {visibleFile: edit(visible, "Checks", "checks")},
		hiddenFile + ":1: this package must have func Checks": {hiddenFile: "package box; func Checks() {}"},
	} {
		_, err := join(files{stubFile: solved}, kit)
		require.IsType(t, &exercise.Error{}, err, want)
		assert.ErrorContains(t, err, want)
	}
}
