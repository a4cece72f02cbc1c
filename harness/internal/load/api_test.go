package load

import (
	"cmp"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/stdlib"
)

// mayLack says what each package may lack of Go 1.26. A package that is not here lacks nothing.
var mayLack = map[string]string{
	"bytes":        `Special$`,
	"fmt":          `[sS]can`,
	"io":           `Copy.|Limit|Multi|Offset|Section|Pipe|Tee`,
	"math":         `^[JY]n$`,
	"math/rand":    `Zipf`,
	"math/rand/v2": `Zipf|Binary$|ChaCha8.Read`,
	"os":           `.`,
	"runtime":      `.`,
	"strconv":      `^AppendQuote.|Complex$|QuotedPrefix|UnquoteChar`,
	"strings":      `Special$`,
	"sync/atomic":  `.Pointer$`, // of unsafe.Pointer
	"time":         `Zone|LoadLocation|^Parse|Append|Marshal|Unmarshal|Gob|GoString|ISOWeek|IsDST`,
	"unicode":      `.`,
}

// compiledPackages returns an importer of the real packages, as the compiler sees them.
func compiledPackages(t *testing.T, paths []string) types.Importer {
	out, err := exec.Command("go", append([]string{"list", "-export", "-f", "{{.ImportPath}}={{.Export}}"}, paths...)...).Output()
	require.NoError(t, err)
	exports := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), "=")
		exports[path] = file
	}
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
}

// api describes each exported member of a package. Fields and methods are named "Type.Member".
func api(p *types.Package) map[string]string {
	members := map[string]string{}
	for _, name := range slices.DeleteFunc(p.Scope().Names(), func(name string) bool { return !token.IsExported(name) }) {
		switch object := p.Scope().Lookup(name).(type) {
		case *types.Const:
			members[name] = describeType(object.Type()) + " = " + object.Val().ExactString()
		case *types.TypeName:
			members[name] = describeType(object.Type().Underlying())
			for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
				if method.Obj().Exported() {
					onValue := types.NewMethodSet(object.Type()).Lookup(p, method.Obj().Name()) != nil
					members[name+"."+method.Obj().Name()] = fmt.Sprint(describeType(method.Type()), onValue)
				}
			}
			if fields, ok := object.Type().Underlying().(*types.Struct); ok {
				members[name] = "struct"
				for field := range fields.Fields() {
					if field.Exported() {
						members[name+"."+field.Name()] = describeType(field.Type())
					}
				}
			}
		default:
			members[name] = describeType(object.Type())
		}
	}
	return members
}

// describeType leaves out what a caller cannot tell apart, such as the names of parameters.
func describeType(t types.Type) string {
	var parts []string
	switch t := t.(type) {
	case *types.Signature:
		for _, tuple := range []*types.Tuple{t.Params(), t.Results()} {
			for v := range tuple.Variables() {
				parts = append(parts, describeType(v.Type()))
			}
			parts = append(parts, ";")
		}
		return fmt.Sprint("func", t.TypeParams().Len(), t.Variadic(), parts)
	case *types.Interface:
		for method := range t.Methods() {
			parts = append(parts, method.Name()+describeType(method.Type()))
		}
		return fmt.Sprint("interface", parts)
	}
	return strings.NewReplacer("byte", "uint8", "rune", "int32").Replace(types.TypeString(t, nil))
}

func TestTheLibraryHasGosAPIOrSaysWhatItLacks(t *testing.T) {
	paths := slices.DeleteFunc(stdlib.Paths(), func(path string) bool {
		p, _ := stdlib.Lookup(path)
		return p.Audience == stdlib.Models
	})
	compiled := compiledPackages(t, paths)
	for _, path := range paths {
		t.Run(path, func(t *testing.T) {
			real, err := compiled.Import(path)
			require.NoError(t, err)
			model, err := sharedPackage(path)
			require.NoError(t, err)
			want, got := api(real), api(model.Types)
			if model.Types.Name() == "scenario" {
				delete(got, "Main") // the harness's way in
			}
			for name := range got {
				assert.Equal(t, want[name], got[name], name)
			}
			for name := range want {
				owner, member, isMember := strings.Cut(name, ".")
				if got[name] != "" || isMember && got[owner] == "" {
					continue
				}
				if pattern := cmp.Or(mayLack[path], "^$"); strings.HasPrefix(runtime.Version(), "go1.26") {
					assert.Regexp(t, pattern, name, "missing from the checker")
				}
				use := "p." + name
				if isMember {
					use = "new(p." + owner + ")." + member
				}
				_, err := loadMain(fmt.Sprintf("import p %q\nvar _ = %s", path, use))
				assertRefused(t, err, "main.go:2: the checker lacks "+real.Name()+"."+name)
			}
		})
	}
}
