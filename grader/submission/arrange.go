package submission

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"turnstile/grader/tree"
	"turnstile/harness/exercise"
)

// folder is the files of one folder that may be a package.
type folder struct {
	origin  string // its path in the submission
	below   string // its path below exercises/, if it lies there
	name    string // the path below exercises/ that it claims
	fit     fit
	files   []*source
	trouble error // the first reason why it cannot be graded
}

// fit says how good a folder's claim to its name is. The lowest wins.
type fit int

const (
	exact     fit = iota // exercises/barrier
	respelled            // exercises/Barrier
	strayed              // anywhere else, and known by its package clause or its name
)

func (f *folder) fail(err error) {
	if f.trouble == nil {
		f.trouble = err
	}
}

func (f *folder) isStub() bool {
	return f.trouble == nil && slices.ContainsFunc(f.files, (*source).isStub) &&
		!slices.ContainsFunc(f.files, func(s *source) bool { return s.outline().filled > 0 })
}

// isWork reports whether f is an exercise that has been started.
func (f *folder) isWork(exercises catalogue) bool { return exercises.find(f.name) != "" && !f.isStub() }

func (f *folder) String() string {
	if len(f.files) == 0 {
		return f.origin
	}
	return f.files[0].origin
}

// arrange gives each package one folder, and makes the imports between them work.
func (s *Submission) arrange(folders []*folder, exercises catalogue) {
	recogniseMisplaced(folders, exercises)
	claims := map[string][]*folder{}
	for _, f := range folders {
		s.dropScratch(f)
		s.dropCopies(f)
		claims[f.name] = append(claims[f.name], f)
	}
	s.packages = map[string]*folder{}
	for _, name := range slices.Sorted(maps.Keys(claims)) {
		s.packages[name] = s.choose(claims[name])
	}
	for _, f := range folders {
		if f.fit == respelled && s.packages[f.name] != f && s.packages[f.below] == nil {
			s.packages[f.below] = f // it lost the exercise's name, but may be imported under its own
		}
	}
	for _, f := range folders {
		s.nameFiles(f)
		for _, file := range f.files {
			file.redirect(func(importPath string) string { return s.resolve(file, importPath) })
		}
	}
}

// recogniseMisplaced lets a folder such as exercises/05_barrier stand for the exercise that its
// package clause names, if that is missing and the folder is not a helper that some file imports.
func recogniseMisplaced(folders []*folder, exercises catalogue) {
	claimed, imported := map[string]bool{}, map[string]bool{}
	for _, f := range folders {
		claimed[f.name] = true
		for _, file := range f.files {
			for _, spec := range file.specs {
				_, below, _ := strings.Cut(strings.ToLower(spec.path), "/"+exercise.Root+"/")
				imported[below] = true
			}
		}
	}
	for _, f := range folders {
		if len(f.files) == 0 || exercises.find(f.name) != "" || imported[strings.ToLower(f.below)] {
			continue
		}
		if name := exercises.find(f.files[0].clause); name != "" && !claimed[name] {
			f.name, f.fit = name, strayed
		}
	}
}

// choose picks among folders that claim one name. Work beats a stub, and then the better fit wins.
func (s *Submission) choose(rivals []*folder) *folder {
	if len(rivals) == 1 {
		return rivals[0]
	}
	started := slices.DeleteFunc(slices.Clone(rivals), (*folder).isStub)
	if len(started) == 0 {
		return rivals[0]
	}
	best := slices.MinFunc(started, func(a, b *folder) int { return cmp.Compare(a.fit, b.fit) })
	for _, rival := range started {
		switch {
		case slices.EqualFunc(rival.files, best.files, sameText): // best itself, or a copy of it
		case rival.fit == best.fit:
			best.fail(ambiguity(best.String(), rival.String()))
		default:
			s.note("graded %s, and passed over %s", best, rival)
		}
	}
	return best
}

func sameText(a, b *source) bool { return bytes.Equal(a.text, b.text) }

func ambiguity(one, other string) error {
	return fmt.Errorf("%s and %s are different versions of one solution: keep only the one that counts", one, other)
}

// dropScratch leaves out the files that are empty or marked to be ignored, unless there are no others.
func (s *Submission) dropScratch(f *folder) {
	var kept, scratch []*source
	for _, file := range f.files {
		if file.ignored || file.isBlank() {
			scratch = append(scratch, file)
		} else {
			kept = append(kept, file)
		}
	}
	if len(kept) == 0 {
		return
	}
	f.files = kept
	for _, file := range scratch {
		s.note("passed over %s, which is empty or marked //go:build ignore", file.origin)
	}
}

// areRivals reports whether only one of two files of f can be meant. Different solutions that the
// student has named and placed in one package are no rivals, but a package that does not compile.
func (f *folder) areRivals(a, b *source) bool {
	if strings.EqualFold(a.stem(), b.stem()) {
		return sameText(a, b) || a.isVersionOf(b)
	}
	return a.isVersionOf(b) && (f.fit == strayed || sameText(a, b) || a.isStub() || b.isStub())
}

// dropCopies keeps one of each set of rivals, if the others are the same or are stubs.
func (s *Submission) dropCopies(f *folder) {
	// Shortest first, so that "barrier.go" is kept and "barrier (1).go" dropped.
	slices.SortStableFunc(f.files, func(a, b *source) int { return cmp.Compare(len(a.origin), len(b.origin)) })
	var kept []*source
	for _, file := range f.files {
		i := slices.IndexFunc(kept, func(k *source) bool { return f.areRivals(k, file) })
		switch {
		case i < 0:
			kept = append(kept, file)
		case sameText(kept[i], file) || file.isStub():
		case kept[i].isStub():
			kept[i] = file
		default:
			f.fail(ambiguity(kept[i].origin, file.origin))
		}
	}
	f.files = kept
}

// nameFiles takes an LMS's marks off the names of strayed files, and makes all names safe and distinct.
func (s *Submission) nameFiles(f *folder) {
	names := tree.Namer{}
	for _, file := range f.files {
		wanted := stem(path.Base(file.origin))
		if f.fit == strayed || strings.ContainsAny(wanted, " (") {
			wanted = file.stem()
		}
		file.name = names.Name(wanted) + ".go"
		if file.guessed {
			s.note("%s is not UTF-8, and was read as Windows-1252", file.origin)
		}
	}
}

const module = "turnstile"

// resolve returns what an import path means once the module has its own name again, and records
// what file needs. Paths that lead neither to prim nor to the student's code are left for the
// loader to judge.
func (s *Submission) resolve(file *source, importPath string) string {
	if strings.HasSuffix(importPath, "/harness/prim") {
		return module + "/harness/prim"
	}
	elements := strings.Split(importPath, "/")
	for i := len(elements) - 2; i > 0; i-- {
		if !isExercisesFolder(elements[i]) {
			continue
		}
		if name := s.packageFor(strings.Join(elements[i+1:], "/")); name != "" {
			file.imports = append(file.imports, name)
			return path.Join(module, exercise.Root, name)
		}
	}
	return importPath
}

// packageFor returns the package that lay at a path below exercises/ on the student's machine.
func (s *Submission) packageFor(below string) string {
	if s.packages[below] != nil {
		return below
	}
	found := ""
	for name, f := range s.packages {
		moved := f.fit == strayed && name == path.Base(below)
		if (moved || f.below == below || strings.EqualFold(name, below)) && (found == "" || name < found) {
			found = name
		}
	}
	return found
}
