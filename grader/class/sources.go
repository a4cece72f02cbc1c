package class

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"turnstile/grader/atomicfile"
	"turnstile/grader/report"
	"turnstile/grader/submission"
	"turnstile/grader/tree"
	"turnstile/harness/exercise"
)

// WriteSources lays out the solutions as tools such as Dolos and JPlag want them: dir/NAME/ID/*.go for
// each exercise that a student has started, and the stub in dir/_stubs/NAME. The sources are those that
// the first summaries report on.
func WriteSources(dir string, kit fs.FS, sources []submission.Source, class []report.Summary, exercises []string) error {
	ids := tree.Namer{}
	for i, source := range sources {
		sub, id := source.Read(exercises), ids.Name(source.ID)
		for _, m := range class[i].Marks {
			if m.Status == report.NotStarted || class[i].SharesID != "" {
				continue
			}
			files, _ := sub.Files(m.Name) // the report says why there are none
			for name, text := range files {
				if path.Dir(name) != path.Join(exercise.Root, m.Name) {
					continue // another exercise or a helper, which this one imports
				}
				if err := save(filepath.Join(dir, m.Name, id, path.Base(name)), text); err != nil {
					return err
				}
			}
		}
	}
	var errs []error
	for _, m := range class[0].Marks {
		if stub, err := fs.ReadFile(kit, exercise.Exercise{Name: m.Name}.Stub()); err == nil {
			errs = append(errs, save(filepath.Join(dir, "_stubs", m.Name, m.Name+".go"), stub))
		}
	}
	return errors.Join(errs...)
}

func save(name string, text []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return atomicfile.WriteUnsynced(name, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}
