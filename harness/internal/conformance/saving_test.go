package conformance

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
)

// A search saves and loads the state at every point, and forgets what it takes for dead. With points
// strewn through them, the toolchain's sequential programs show whether it forgets too much.
func TestToolchainProgramsSurviveBeingSaved(t *testing.T) {
	_, programs := toolchainPrograms(t)
	var survived atomic.Int64
	t.Cleanup(func() { // after the parallel subtests
		t.Logf("%d of %d programs survive", survived.Load(), len(programs))
		if !somePicked() {
			assert.Greater(t, int(survived.Load()), len(programs)/2, "too many were skipped")
		}
	})
	for name, source := range programs {
		if differences[name] != "" || slices.Contains(slow, name) || name == "map.go" || name == "peano.go" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, sequential := withPoints(t, source)
			if !sequential {
				t.Skip("it starts goroutines")
			}
			var results []harness.Result
			subject, err := harness.LoadProgram(harness.Files{"main.go": source})
			if err == nil {
				results, err = subject.Run(t.Context(), harness.Options{MaxStates: 3000, NoTrace: true})
			}
			if rejection, refused := errors.AsType[*harness.Rejection](err); refused {
				t.Skip(rejection)
			}
			require.NoError(t, err)
			require.Empty(t, results[0].Fault, results[0].Message)
			if results[0].States > 1 { // or nothing was saved and loaded again
				survived.Add(1)
			}
		})
	}
}

// withPoints puts a point before about half of the statements.
func withPoints(t *testing.T, source []byte) (_ []byte, sequential bool) {
	const point = "select { case <-(chan struct{})(nil): default: }; "
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(1, 1))
	var offsets []int
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.GoStmt:
			return nil, false
		case *ast.BlockStmt:
			for _, statement := range node.List {
				switch statement.(type) {
				case *ast.CaseClause, *ast.CommClause:
				default:
					if random.IntN(2) == 0 {
						offsets = append(offsets, int(statement.Pos()-file.FileStart))
					}
				}
			}
		}
	}
	slices.Sort(offsets)
	var changed []byte
	from := 0
	for _, to := range offsets {
		changed, from = append(append(changed, source[from:to]...), point...), to
	}
	return append(changed, source[from:]...), true
}
