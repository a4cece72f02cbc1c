package code_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// compile compiles a main package, given all that follows its package clause on the first line.
func compile(t *testing.T, source string, options ...code.Option) *code.Program {
	t.Helper()
	loaded, err := assemble.Program(map[string][]byte{"main.go": []byte("package main;" + source)})
	require.NoError(t, err)
	program, err := code.Compile(loaded, options...)
	require.NoError(t, err)
	return program
}

// function returns the student's function of the given name, or nil if it was not compiled.
func function(program *code.Program, name string) *code.Func {
	for _, fn := range program.Funcs[1:] {
		if fn.Role == load.Student && fn.String() == name {
			return fn
		}
	}
	return nil
}

func TestAFunctionBecomesRegisterCode(t *testing.T) {
	program := compile(t, `
		func relay(in, out chan int) {
			if n := <-in; n > 0 {
				out <- n + 1
			}
		}
		func main() { relay(nil, nil) }`)
	assert.Equal(t, `func relay: 2 words of parameters, 0 of free variables, 11 in all
  0  Tick ; line 3
  1  r3 = Select r5=<-r0 (point)
  2  r2 = Move r5
  3  r7 = Const 0
  4  r6 = Less r7 r2
  5  JumpUnless r6 -> 8
  6  r8 = AddImm #1 r2 ; line 4
  7  r9 = Select r1<-r8 (point)
  8  Return
`, program.Disassemble(function(program, "relay")))
}

func TestEveryInstructionCanBeListed(t *testing.T) {
	program := compile(t, `import ("context"; "fmt"; "time")
		func main() {
			ctx, cancel := context.WithTimeout(context.Background(), time.Second)
			defer cancel()
			fmt.Println(ctx, map[int][]string{})
		}`)
	for _, fn := range program.Funcs[1:] {
		listing := program.Disassemble(fn)
		assert.Equal(t, 1+len(fn.Code), strings.Count(listing, "\n"), listing)
		assert.NotRegexp(t, `\b(Op|Reflection)\(\d+\)`, listing, "run go generate")
	}
}

func TestOnlyWhatMainCanReachIsCompiled(t *testing.T) {
	program := compile(t, `
		type T int
		func (T) Called()   {}
		func (T) Uncalled() {}
		func unused() {}
		func main() { interface{ Called() }(T(0)).Called() }`)
	assert.NotNil(t, function(program, "(T).Called"))
	assert.Nil(t, function(program, "(T).Uncalled"))
	assert.Nil(t, function(program, "unused"))
}

func TestVariablesAreReadWhenGcReadsThem(t *testing.T) {
	steps := regexp.MustCompile(`Load|Store|Lookup|Call \w+|Select|Approximate`)
	for statement, want := range map[string]string{
		"return x + f()":                      "Call f, Load",
		"y := x; return y + f()":              "Load, Call f",
		"return x + <-c":                      "Select, Load",
		"return g(x, 0) + f()":                "Load, Call g, Call f",
		"return g(x, f())":                    "Call f, Load, Call g",
		"return m[0] + f()":                   "Call f, Load, Lookup",
		"return len(s) + f()":                 "Load, Call f",
		"s[0] = f(); return 0":                "Call f, Load, Store",
		"return h(x > 0, f() > 0 && f() > 0)": "Call f, Call f, Load, Call h",
		"return *new(x) + f()":                "Load, Call f",
		"return int(text()[f()])":             "Call text, Call f",
		"return boxed(x > 0, &x, f())":        "Load, Call f, Call boxed",
		"switch x { case f(): }; return 0":    "Load, Call f",

		"return int(text()[h(c == nil, b && f() > 0)])":          "Call text, Call f, Call h",
		"return int(text()[h(b && f() > 0, b)])":                 "Call text, Call f, Call h",
		"return int(text()[h((b || !b) && f() > 0, b)])":         "Call text, Call f, Call h",
		"return int(pick(b && f() > 0)[h(b, b)])":                "Call f, Call pick, Call h",
		"return int(pick(b && f() > 0)[h(b && g(0, 0) > 0, b)])": "Call g, Call h, Call f, Call pick, Approximate",
	} {
		program := compile(t, `
			var (x int; s []int; m map[int]int)
			func f() int { return 0 }
			func g(int, int) int { return 0 }
			func h(bool, bool) int { return 0 }
			func text() string { return "" }
			func pick(bool) string { return "" }
			func boxed(any, any, int) int { return 0 }
			func run(c chan int, b bool) int { `+statement+` }
			func main() { run(nil, true) }`)
		assert.Equal(t, want, strings.Join(steps.FindAllString(program.Disassemble(function(program, "run")), -1), ", "), statement)
	}
}

func TestAStateHoldsOnlyTheRegistersThatWillBeRead(t *testing.T) {
	program := compile(t, `
		func wait(dead, printed, needed int, c chan int) {
			c <- dead
			<-c
			println(printed)
			c <- needed
		}
		func main() { wait(1, 2, 3, nil) }`)
	fn := function(program, "wait")
	receive := slices.IndexFunc(fn.Code, func(in code.Instr) bool { return in.Op == code.OpSelect && !in.Cases[0].Send })
	assert.Equal(t, &code.Live{Faint: []code.Reg{1}, Scalars: []code.Reg{2}, Pointers: []code.Reg{3}}, fn.Live(int32(receive)))
}

func TestAFieldIsFaintUnlessMoreThanPrintsDependsOnIt(t *testing.T) {
	for use, faint := range map[string]bool{
		"fmt.Println(p.n)":                         true,
		"fmt.Println(p)":                           true,
		"fmt.Println(fmt.Sprint(p))":               true,
		"time.Sleep(time.Duration(p.n))":           true,
		"if p.n > 3 { time.Sleep(1) }":             true,
		"if p.n > 3 { panic(0) }":                  false,
		"panic(fmt.Sprint(p))":                     false,
		"panic(fmt.Sprint(map[int][]*T{0: {p}}))":  false,
		"var v any = p; panic(fmt.Errorf(``, &v))": false,
	} {
		assert.Equal(t, faint, isFaint(compile(t, usingField(use))), use)
	}
	assert.False(t, isFaint(compile(t, usingField("time.Sleep(time.Duration(p.n))"), code.WithClock(code.VirtualClock))),
		"on a virtual clock the length of a sleep matters")
}

func usingField(statement string) string {
	return `import ("fmt"; "time")
		type T struct{ n int }
		var _, _ = fmt.Append, time.Second
		func main() { p := new(T); p.n++; ` + statement + ` }`
}

func isFaint(program *code.Program) bool {
	return slices.ContainsFunc(program.Sites[1:], func(site *code.Site) bool { return site.Elem.String() == "main.T" && len(site.Faint) > 0 })
}

func TestAProgramPaysOnlyForWhatItCouldNotice(t *testing.T) {
	for statement, want := range map[string]code.Traits{
		"fmt.Println(time.Now())":                                   0,
		"context.WithTimeout(context.TODO(), 1)":                    0,
		"panic(time.Since(time.Now()))":                             code.ReadsClock,
		"panic(fmt.Sprint(&struct{ at time.Time }{time.Now()}))":    code.ReadsClock,
		"context.WithDeadline(context.TODO(), time.Now().Add(100))": code.ReadsClock,
		"n, _ := fmt.Println(); panic(n)":                           code.CountsBytes,
		"runtime.NumGoroutine()":                                    code.CountsGoroutines,
	} {
		program := compile(t, `import ("context"; "fmt"; "runtime"; "time")
			var _, _, _, _ = context.TODO, fmt.Append, runtime.GOOS, time.Second
			func main() { `+statement+` }`)
		assert.Equal(t, want, program.Traits, statement)
	}
}

func TestTypesAreSpelledAsGoPrintsThem(t *testing.T) {
	for source, value := range map[string]any{
		"chan (<-chan int)":   (chan (<-chan int))(nil),
		"chan<- <-chan int":   (chan<- <-chan int)(nil),
		"func(...byte) error": (func(...byte) error)(nil),
		"struct{ A int `key:\"a\"` }": struct {
			A int `key:"a"`
		}{},
	} {
		program := compile(t, "var v "+source+"\nfunc main() { println(&v) }")
		i := slices.IndexFunc(program.Globals, func(g code.Global) bool { return g.Var.Name() == "v" && g.Role == load.Student })
		assert.Equal(t, fmt.Sprintf("%T", value), program.Globals[i].Site.Elem.String())
	}
}

func TestValuesAreLaidOutAsWords(t *testing.T) {
	program := compile(t, `
		type T struct { b byte; s string; list []int; v any; pair [2]*T }
		var t T
		func main() { t.b++ }`)
	i := slices.IndexFunc(program.Globals, func(g code.Global) bool { return g.Var.Name() == "t" && g.Role == load.Student })
	layout := program.Globals[i].Site.Elem
	assert.EqualValues(t, 1+1+3+2+2, layout.Size)
	assert.Equal(t, []int32{2, 6, 7, 8}, layout.Pointers, "a string is a number in a table, and an interface begins with its type")
}
