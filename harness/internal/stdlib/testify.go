package stdlib

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
)

// Testify has each assertion in eight forms: in assert and in require, as a function and as a method,
// with a format and without. The model of assert has the plain function, and the rest are derived here.

// assertion is a function of model/assert whose parameters are t, some operands, and msgAndArgs.
type assertion struct {
	name      string
	params    string // the operands, each followed by a comma
	arguments string // their names, likewise
}

func assertVariants() ([]byte, error) {
	return writeVariants("package assert\nimport \"time\"\n", "bool", func(a assertion) string {
		return fmt.Sprintf("func %sf(t TestingT, %s msg string, args ...any) bool { return %[1]s(t, %[3]s withFormat(msg, args)...) }\n",
			a.name, a.params, a.arguments)
	})
}

func requireVariants() ([]byte, error) {
	const header = "package require\nimport \"time\"\nimport \"github.com/stretchr/testify/assert\"\n"
	qualify := strings.NewReplacer("Comparison", "assert.Comparison", "CollectT", "assert.CollectT", "PanicTestFunc", "assert.PanicTestFunc")
	text, err := writeVariants(header, "", func(a assertion) string {
		return fmt.Sprintf("func %s(t TestingT, %s msgAndArgs ...any) { if !assert.%[1]s(t, %[3]s msgAndArgs...) { t.FailNow() } }\n"+
			"func %[1]sf(t TestingT, %[2]s msg string, args ...any) { if !assert.%[1]sf(t, %[3]s msg, args...) { t.FailNow() } }\n",
			a.name, a.params, a.arguments)
	})
	return []byte(qualify.Replace(string(text))), err
}

// writeVariants writes a file that has, for each assertion, the given functions and two methods of
// Assertions. The result is the type that the methods return, or "" for none.
func writeVariants(header, result string, functions func(assertion) string) ([]byte, error) {
	all, err := assertions()
	text, pass := []byte(header), ""
	if result != "" {
		pass = "return"
	}
	for _, a := range all {
		text = fmt.Appendf(append(text, functions(a)...),
			"func (a *Assertions) %s(%s msgAndArgs ...any) %s { %s %[1]s(a.t, %[5]s msgAndArgs...) }\n"+
				"func (a *Assertions) %[1]sf(%[2]s msg string, args ...any) %[3]s { %[4]s %[1]sf(a.t, %[5]s msg, args...) }\n",
			a.name, a.params, result, pass, a.arguments)
	}
	return text, err
}

// assertions finds the assertions by parsing the model of assert.
func assertions() ([]assertion, error) {
	sources, err := Package{model: "assert"}.Own(Full)
	if err != nil {
		return nil, err
	}
	var all []assertion
	for _, source := range sources {
		file, err := parser.ParseFile(token.NewFileSet(), source.Name, source.Text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && isAssertion(f) {
				all = append(all, describe(f))
			}
		}
	}
	return all, nil
}

func isAssertion(f *ast.FuncDecl) bool {
	params := f.Type.Params.List
	return f.Recv == nil && f.Name.IsExported() && len(params) > 1 && params[len(params)-1].Names[0].Name == "msgAndArgs"
}

func describe(f *ast.FuncDecl) assertion {
	a, params := assertion{name: f.Name.Name}, f.Type.Params.List
	for _, param := range params[1 : len(params)-1] {
		for _, name := range param.Names {
			a.params += name.Name + " " + types.ExprString(param.Type) + ","
			a.arguments += name.Name + ","
		}
	}
	return a
}
