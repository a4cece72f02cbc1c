package assemble

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"strings"
	"unicode"
	"unicode/utf8"

	"turnstile/harness/gofile"
	"turnstile/harness/internal/gomod"
	"turnstile/harness/internal/load"
)

// Suite is a package with its tests. Each test becomes a program of its own, so that neither its
// verdict nor its cost depends on what the others do.
type Suite struct {
	Tests []string // in the order in which go test runs them

	loader       *load.Loader
	packages     []*load.Package          // the package with its own tests, and that of its external tests
	declares     map[string]*load.Package // by the name that a test has in Tests
	withTestMain *load.Package            // the one that declares TestMain, if any
}

const testMain = "TestMain"

// NewSuite loads a package's tests, of which there may be none.
func NewSuite(pkg *gomod.Package) (suite *Suite, err error) {
	if pkg.Err != nil {
		return nil, pkg.Err
	}
	if len(pkg.Tests)+len(pkg.ExternalTests) == 0 {
		return new(Suite), nil
	}
	internal, external := pkg.Source, pkg.Source
	internal.Files, external.Files = maps.Clone(pkg.Source.Files), pkg.ExternalTests
	maps.Copy(internal.Files, pkg.Tests)
	err = withLoader(pkg, func(loader *load.Loader) error {
		suite = &Suite{loader: loader, declares: map[string]*load.Package{}}
		if err := suite.add(pkg.ImportPath, internal); err != nil {
			return err
		}
		return suite.add(pkg.ImportPath+"_test", external)
	})
	return suite, err
}

func (s *Suite) add(importPath string, folder load.Folder) error {
	if len(folder.Files) == 0 {
		return nil
	}
	p, err := s.loader.Package(importPath, folder)
	if err != nil {
		return err
	}
	s.packages = append(s.packages, p)
	for _, file := range p.Files {
		if !gofile.IsTest(s.loader.Fset().File(file.FileStart).Name()) {
			continue
		}
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && isTestName(f.Name.Name) {
				if err := s.addTest(p, p.Info.Defs[f.Name].(*types.Func)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (s *Suite) addTest(p *load.Package, f *types.Func) error {
	name, key := f.Name(), f.Name()
	refuse := func(cause string) error {
		at := s.loader.Fset().PositionFor(f.Pos(), false)
		return &load.Error{File: at.Filename, Line: at.Line, Cause: cause}
	}
	switch {
	case name == testMain && takes(f, "*testing.M"):
		if s.withTestMain != nil {
			return refuse("multiple definitions of TestMain")
		}
		s.withTestMain = p
		return nil
	case !takes(f, "*testing.T"):
		return refuse(fmt.Sprintf("wrong signature for %s, must be: func %[1]s(t *testing.T)", name))
	case s.declares[name] != nil: // an external test may have the name of an internal one
		key += secondOfItsName
	}
	s.declares[key] = p
	s.Tests = append(s.Tests, key)
	return nil
}

// secondOfItsName is added to the name of an external test that has the name of an internal one.
const secondOfItsName = ".2"

// isTestName is go test's rule: Test, and then anything but a small letter.
func isTestName(name string) bool {
	rest, ok := strings.CutPrefix(name, "Test")
	next, _ := utf8.DecodeRuneInString(rest)
	return ok && !unicode.IsLower(next)
}

func takes(f *types.Func, parameter string) bool {
	signature := f.Signature()
	return signature.TypeParams().Len() == 0 && signature.Results().Len() == 0 && signature.Params().Len() == 1 &&
		types.Unalias(signature.Params().At(0).Type()).String() == parameter
}

// flagsSource lets package flag pass over the flags that the model of testing reads for itself.
const flagsSource = `import "flag"
var _, _ = flag.Bool("test.short", false, ""), flag.Bool("test.v", false, "")
func parse() { if !flag.Parsed() { flag.Parse() } }
`

// Program returns the program that runs one of the Tests.
func (s *Suite) Program(test string) (*load.Program, error) {
	if s.declares[test] == nil {
		return nil, &load.Error{Cause: "there is no test called " + test}
	}
	name := strings.TrimSuffix(test, secondOfItsName)
	source := fmt.Appendf(nil, "package main\nimport \"testing\"\nimport test %q\n", s.declares[test].Path)
	for _, p := range s.packages { // all are initialised, as under go test
		source = fmt.Appendf(source, "import _ %q\n", p.Path)
	}
	setUp := "nil"
	if s.withTestMain != nil {
		source = fmt.Appendf(source, "import suite %q\n", s.withTestMain.Path)
		setUp = "suite." + testMain
	}
	parse := "nil"
	if s.loader.Loaded("flag") { // other tests are spared a set of flags in every state
		source = append(source, flagsSource...)
		parse = "parse"
	}
	source = fmt.Appendf(source, "func main() { testing.RunOne(%q, test.%[1]s, %s, %s) }\n", name, setUp, parse)

	importPath := "(main of " + test + ")"
	main, err := s.loader.Package(importPath, load.Folder{
		Role: load.Model, Files: map[string][]byte{"_testmain.go": source}, GoVersion: s.declares[test].Types.GoVersion(),
	})
	if err != nil {
		return nil, err
	}
	return s.loader.Program(main)
}
