package assemble

import (
	"errors"
	"io/fs"
	"path"
	"strings"

	"turnstile/harness/exercise"
	"turnstile/harness/gofile"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/stdlib"
)

// module is the first element of the import path of every package of a submission or of the kit.
const module = "turnstile"

// ImportPath returns the import path of the package in a folder of the kit, which may be ".".
func ImportPath(dir string) string { return path.Join(module, dir) }

// folderOf is the inverse of ImportPath.
func folderOf(importPath string) (dir string, ok bool) {
	if importPath == module {
		return ".", true
	}
	dir, ok = strings.CutPrefix(importPath, module+"/")
	return dir, ok && dir != "." && fs.ValidPath(dir)
}

// Submission is a student's files among the kit's. Files go by slash-separated path from the kit's root.
type Submission struct {
	// Student holds untrusted files. Only the packages that are imported are read, and of those not
	// the files that the compiler ignores, such as tests.
	Student map[string][]byte
	// Scenario holds files of the kit, whatever their names. A folder here hides the same one in Kit.
	Scenario map[string][]byte
	// Kit holds the other packages that scenarios import.
	Kit fs.FS
}

// Program loads the main package in dir, and all that it imports.
func (s Submission) Program(dir string) (*load.Program, error) { return s.program(s.loader(), dir) }

func (s Submission) loader() *load.Loader {
	return load.New(load.Config{
		Edition: stdlib.Basic, Find: s.find, Admit: admitToSubmission, Screen: screenSubmission, Vet: vetUseOfOS,
	})
}

func (s Submission) program(loader *load.Loader, dir string) (*load.Program, error) {
	main, err := s.load(loader, dir)
	if err != nil {
		return nil, err
	}
	return loader.Program(main)
}

func (s Submission) load(loader *load.Loader, dir string) (*load.Package, error) {
	folder, err := s.find(ImportPath(dir))
	if err != nil {
		return nil, err
	}
	if len(folder.Files) == 0 {
		return nil, &load.Error{File: dir, Cause: "there is no Go file to check", Kit: folder.Role != load.Student}
	}
	return loader.Package(ImportPath(dir), folder)
}

// find returns a package that has been admitted. The folder alone decides whose it is, so that a
// submission cannot stand in for a scenario, nor the kit's stub for a submission.
func (s Submission) find(importPath string) (load.Folder, error) {
	dir, _ := folderOf(importPath)
	if files := filesIn(s.Scenario, dir, func(string) bool { return true }); len(files) > 0 {
		return load.Folder{Role: load.Scenario, Files: files}, nil
	}
	if strings.HasPrefix(dir, exercise.Root+"/") {
		return load.Folder{Role: load.Student, Files: filesIn(s.Student, dir, gofile.IsSource)}, nil
	}
	files, err := s.readKit(dir)
	return load.Folder{Role: load.Scenario, Files: files}, err
}

func filesIn(all map[string][]byte, dir string, wanted func(name string) bool) map[string][]byte {
	files := map[string][]byte{}
	for name, text := range all {
		if path.Dir(name) == dir && wanted(name) {
			files[name] = text
		}
	}
	return files
}

func (s Submission) readKit(dir string) (map[string][]byte, error) {
	if s.Kit == nil {
		return nil, nil
	}
	entries, err := fs.ReadDir(s.Kit, dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	files := map[string][]byte{}
	for _, entry := range entries {
		if name := path.Join(dir, entry.Name()); !entry.IsDir() && gofile.IsSource(name) {
			if files[name], err = fs.ReadFile(s.Kit, name); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}
