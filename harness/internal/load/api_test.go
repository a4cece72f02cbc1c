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
	"bytes":                               `Special$`,
	"math":                                `^[JY]n$`,
	"math/rand":                           `Zipf`,
	"math/rand/v2":                        `Zipf|Binary$|ChaCha8.Read`,
	"os":                                  `.`,
	"runtime":                             `.`,
	"strconv":                             `^AppendQuote.|Complex$|QuotedPrefix|UnquoteChar`,
	"strings":                             `Special$`,
	"sync/atomic":                         `.Pointer$`, // of unsafe.Pointer
	"time":                                `Zone|LoadLocation|^Parse|Append(Binary|Text)|Marshal|Unmarshal|Gob|GoString|ISOWeek|IsDST`,
	"turnstile/harness/fault":             `^Kind\.`,
	"reflect":                             `.`,
	"runtime/debug":                       `.`,
	"testing":                             `.`,
	"io/ioutil":                           `Read(Dir|File)|WriteFile|Temp`,
	"github.com/stretchr/testify/assert":  `HTTP|CallerInfo|ObjectsExportedFieldsAreEqual|CompareType|CollectT.(Copy|Reset)`,
	"github.com/stretchr/testify/require": `HTTP`,
	"unicode":                             `.`,
}

// modelsOwn lists the ways in that only the harness and other models use.
var modelsOwn = map[string][]string{"scenario": {"Main"}, "testing": {"RunOne", "T.RunInBubble"}}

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
	switch t := types.Unalias(t).(type) {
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
	return strings.NewReplacer("byte", "uint8", "rune", "int32", "interface{}", "any").Replace(types.TypeString(t, nil))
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
			for _, name := range modelsOwn[model.Types.Name()] {
				delete(got, name)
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
				if stdlib.Basic.Has(path) && stdlib.InToolchain(path) {
					_, err := loadMain(stdlib.Basic, fmt.Sprintf("import p %q\nvar _ = %s", path, use))
					assertRefused(t, err, "main.go:2: the checker lacks "+real.Name()+"."+name)
				}
			}
		})
	}
}

func TestTheRestOfTheLibraryIsDeclared(t *testing.T) {
	paths := []string{"net/http", "os", "os/exec", "reflect", "runtime", "sync/atomic", "testing", "time", "unicode"}
	if os.Getenv("TURNSTILE_LONG") != "" {
		out, err := exec.Command("go", "list", "std").Output()
		require.NoError(t, err)
		paths = slices.DeleteFunc(strings.Fields(string(out)), func(path string) bool {
			return strings.Contains(path, "internal") || strings.HasPrefix(path, "vendor/") || path == "unsafe" || path == "runtime/cgo"
		})
	}
	compiled, l := compiledPackages(t, paths), build(t, stdlib.Declared, paths)
	for _, path := range paths {
		real, err := compiled.Import(path)
		require.NoError(t, err)
		got := api(l.packages[path].Types)
		for name, want := range api(real) {
			if runtime.GOOS == "linux" && runtime.GOARCH == "amd64" {
				assert.Equal(t, want, got[name], "%s.%s", path, name)
			}
		}
	}
}
