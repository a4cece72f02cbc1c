package stress

import (
	"bytes"
	"io/fs"
	"maps"
	"path"
	"text/template"

	"turnstile/grader/internal/tree"
	"turnstile/harness/exercise"
)

var mainFile = template.Must(template.New("").Parse(`package main

import (
	"turnstile/harness/native"
	"turnstile/harness/scenario"
{{range .}}
	visible_{{.Name}} "turnstile/visible/{{.Name}}"
	{{if .Hidden}}hidden_{{.Name}} "turnstile/grader/hidden/{{.Name}}"{{end}}
{{end}}
)

func main() {
	native.Main(map[string][]func() []scenario.Check{
{{range .}}
		"{{.Name}}": {visible_{{.Name}}.Checks{{if .Hidden}}, hidden_{{.Name}}.Checks{{end}}},
{{end}}
	})
}
`))

// assemble returns a module whose main package holds the exercises' solutions and checks.
func assemble(kit fs.FS, exercises []Exercise) (tree.Tree, error) {
	type member struct {
		Name   string
		Hidden bool
	}
	var members []member
	source := tree.Tree{}
	for _, ex := range exercises {
		name := ex.Name
		maps.Copy(source, ex.Files)
		// The visible checks are a test file, which a program can import only under another name.
		visible, err := fs.ReadFile(kit, path.Join(exercise.Root, name, "checks_test.go"))
		if err != nil {
			return nil, err
		}
		source[path.Join("visible", name, "checks.go")] = visible
		hidden, _ := fs.Glob(kit, path.Join("grader/hidden", name, "*.go"))
		members = append(members, member{Name: name, Hidden: len(hidden) > 0})
	}
	var main bytes.Buffer
	if err := mainFile.Execute(&main, members); err != nil {
		return nil, err
	}
	source["main.go"] = main.Bytes()
	if err := source.Copy(kit, "go.mod", "go.sum"); err != nil {
		return nil, err
	}
	return source, source.CopyImports(kit)
}
