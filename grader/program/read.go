package program

import (
	"context"
	"errors"
	"fmt"

	"turnstile/grader/decode"
	"turnstile/grader/tree"
	"turnstile/harness"
)

const maxFileSize = 1 << 20

// Load prepares the main program at path, a file or a folder.
func Load(path string) (*harness.Subject, error) { return LoadFor(path, harness.Token{}) }

// LoadFor prepares the program or the test at path that a token was made from, as it ran then.
func LoadFor(path string, token harness.Token) (*harness.Subject, error) {
	packages, err := harness.FindPackages(context.Background(), []string{path}, readSource)
	switch {
	case err != nil:
		return nil, err
	case len(packages) > 1:
		return nil, fmt.Errorf("%s stands for %d packages: name one", path, len(packages))
	case token.Test != "":
		return packages[0].Test(token.Test, token.Setup())
	}
	return packages[0].Program(token.Setup())
}

// readSource reads a Go file, however an editor has saved it.
func readSource(path string) ([]byte, error) {
	file, err := tree.Open(path)
	if err != nil {
		return nil, err
	}
	if file.IsFolder() {
		return nil, &harness.Rejection{File: path, Cause: "not an ordinary file"}
	}
	data, err := file.Read(maxFileSize)
	if refusal, refused := errors.AsType[tree.Refusal](err); refused {
		return nil, &harness.Rejection{File: path, Cause: refusal.Error()}
	}
	text, _ := decode.Text(data)
	return text, err
}
