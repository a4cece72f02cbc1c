package assemble

import (
	"bytes"
	"errors"
	"go/token"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"turnstile/harness/exercise"
	"turnstile/harness/gofile"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/stub"
)

// blame explains why the checks do not compile with a solution that does. If they compile with the
// kit's own stub, the solution has changed the interface. If not, the checks are broken.
func (c checks) blame(solution attempt, mistake *load.Error) error {
	own, err := c.ownCode()
	if err != nil {
		return err
	}
	reference, err := c.join(own)
	if err == nil {
		return misfit(solution, mistake, stub.Compare(reference.pkg.Types, solution.pkg.Types, stub.NamesInUse(reference.program)))
	}
	// In students' own repositories the kit's stub is the solution, and there is nothing to compare.
	// A message that names something of the exercise's package is then taken for the student's doing.
	isOwn := bytes.Equal(own[c.ex.Stub()], solution.files[c.ex.Stub()]) && !reference.untouched()
	if isOwn && strings.Contains(mistake.Cause, c.ex.Name+".") {
		return misfit(solution, mistake, nil)
	}
	if alsoWithStub, ok := errors.AsType[*load.Error](err); ok && alsoWithStub.Kit {
		mistake = alsoWithStub
	}
	return c.authorsError(mistake)
}

// ownCode returns the kit's stubs, which may have been filled in, and any package that they need.
func (c checks) ownCode() (map[string][]byte, error) {
	files := map[string][]byte{}
	err := fs.WalkDir(c.kit, exercise.Root, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && gofile.IsSource(name) {
			files[name], err = fs.ReadFile(c.kit, name)
		}
		return err
	})
	return files, err
}

var exportedName = regexp.MustCompile(`\b[A-Z]\w*`)

// misfit returns the student's error for a solution whose API differs from the stub's. Of the
// differences it picks the one that the compiler's message names last, since a message ends with its cause.
func misfit(solution attempt, mistake *load.Error, differences []stub.Difference) error {
	names := exportedName.FindAllString(mistake.Cause, -1)
	slices.Reverse(names)
	for _, name := range names {
		if i := slices.IndexFunc(differences, func(d stub.Difference) bool { return d.Name == name }); i >= 0 {
			return solution.errorAt(differences[i].Pos, differences[i].Cause)
		}
	}
	if len(differences) > 0 {
		return solution.errorAt(differences[0].Pos, differences[0].Cause)
	}
	return solution.errorAt(solution.declarationOf(names), "a name or a signature differs from the README's, so the checks cannot call it: "+mistake.Cause)
}

// declarationOf returns where the solution declares the first of names that it does declare.
func (a attempt) declarationOf(names []string) token.Pos {
	for _, name := range names {
		first := token.NoPos
		for ident := range a.pkg.Info.Defs {
			if ident.Name == name && (first == token.NoPos || ident.Pos() < first) {
				first = ident.Pos()
			}
		}
		if first.IsValid() {
			return first
		}
	}
	return token.NoPos
}
