package load

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/stdlib"
)

func sharedPackage(importPath string) (*Package, error) {
	return libraries[stdlib.Full].get(importPath)
}

func forgetLibrary(edition stdlib.Edition) { libraries[edition].packages = nil }

func build(t *testing.T, edition stdlib.Edition, paths []string) *Loader {
	l := New(Config{Edition: edition})
	for _, path := range paths {
		_, err := l.library(path)
		require.NoError(t, err)
	}
	program := ssa.NewProgram(l.fset, ssa.SanityCheckFunctions|ssa.BuildSerially)
	for _, p := range l.packages {
		program.CreatePackage(p.Types, p.Files, p.Info, true)
	}
	program.CreatePackage(types.Unsafe, nil, nil, true)
	assert.NotPanics(t, program.Build)
	return l
}

func TestEveryPackageBuilds(t *testing.T) {
	for _, edition := range []stdlib.Edition{stdlib.Basic, stdlib.Full, stdlib.Declared} {
		build(t, edition, slices.DeleteFunc(stdlib.Paths(), func(path string) bool { return !edition.Has(path) }))
	}
}

func TestPureCodeIsInitialisedByItself(t *testing.T) {
	for _, path := range stdlib.Paths() {
		p, err := sharedPackage(path)
		require.NoError(t, err)
		for _, init := range p.Info.InitOrder {
			for node := range ast.Preorder(init.Rhs) {
				name, _ := node.(*ast.Ident)
				if imported, ok := p.Info.Uses[name].(*types.PkgName); ok && p.Role == Library {
					other, _ := sharedPackage(imported.Imported().Path())
					assert.Equal(t, Library, other.Role, "%s initialises %s from %s", path, init.Lhs[0].Name(), other.Path)
				}
			}
		}
	}
}

func TestHostFunctionsHaveTheirDeclaredSignatures(t *testing.T) {
	unnamed := func(tuple *types.Tuple) (names []string) {
		for v := range tuple.Variables() {
			names = append(names, strings.NewReplacer("byte", "uint8", "rune", "int32").Replace(v.Type().String()))
		}
		return names
	}
	hosted := 0
	for _, path := range stdlib.Paths() {
		p, _ := sharedPackage(path)
		for _, name := range p.Types.Scope().Names() {
			host, ok := stdlib.Host(path, name)
			if !ok {
				continue
			}
			hosted++
			var got []string
			for part := range host.Type().Ins() {
				got = append(got, part.String())
			}
			for part := range host.Type().Outs() {
				got = append(got, part.String())
			}
			declared := p.Types.Scope().Lookup(name).(*types.Func).Signature()
			assert.Equal(t, append(unnamed(declared.Params()), unnamed(declared.Results())...), got, "%s.%s", path, name)
		}
	}
	assert.Positive(t, hosted)
}

func TestLoadsShareTheLibraryConcurrently(t *testing.T) {
	forgetLibrary(stdlib.Basic)
	var wg sync.WaitGroup
	found := make([]map[string]*types.Package, 6)
	for i := range found {
		wg.Go(func() {
			program, err := loadMain(stdlib.Basic, fmt.Sprintf(`import ("fmt"; "slices"; "sync/atomic")
				func main() { var p atomic.Pointer[[%d]int]; fmt.Println(slices.Max(p.Load()[:])) }`, i))
			if assert.NoError(t, err) {
				program.SSA.Build()
				found[i] = map[string]*types.Package{}
				for _, p := range program.Packages[:len(program.Packages)-1] {
					found[i][p.Path] = p.Types
				}
			}
		})
	}
	wg.Wait()
	for _, packages := range found {
		assert.True(t, maps.Equal(packages, found[0]))
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, library := range []string{"cold", "shared"} {
		b.Run(library, func(b *testing.B) {
			for b.Loop() {
				if library == "cold" {
					forgetLibrary(stdlib.Basic)
				}
				_, err := loadMain(stdlib.Basic, `import ("fmt"; "sync"); func main() { var mu sync.Mutex; mu.Lock(); fmt.Println() }`)
				require.NoError(b, err)
			}
		})
	}
}
