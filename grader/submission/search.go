package submission

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"turnstile/grader/decode"
	"turnstile/grader/tree"
	"turnstile/harness/exercise"
)

// The limits of one submission. docs/formats.md states them.
const (
	maxFileSize     = 256 << 10
	maxPackageFiles = 100
	maxSourceSize   = 16 << 20
	maxEntries      = 20_000 // files and folders looked at
	maxDepth        = 20     // of folders
	maxArchiveDepth = 3
	maxUnpacked     = 2 * tree.MaxArchiveSize
)

// What one item counts for against those limits.
const (
	mostPerFolder   = maxEntries / 10 // so that one huge folder, such as a data set, does not use up the limit
	leastPerArchive = 1 << 20         // so that a flood of small archives ends too
	leastPerFile    = 4 << 10         // and a flood of empty files
)

// search walks a submission and collects whatever may be a package.
type search struct {
	exercises catalogue
	folders   []*folder
	obstacles []error // trouble outside any package
	asides    []aside
	handedOut map[string]exercise.Exercise // see [Submission]
	pointer   string                       // a file that may say where the work is

	entries, sourceSize, unpacked int // so far, against the limits
}

// aside is what was not entered, because it lies beside a folder called exercises.
type aside struct {
	entries []tree.Entry
	at      place
}

// place is where a search has got to.
type place struct {
	path     string // from the top of the submission
	inside   bool   // in or below a folder called exercises
	below    string // the path below that folder
	depth    int    // the folders around it
	archives int    // the archives around it
}

func (p place) child(name string) place {
	p.path = path.Join(p.path, name)
	p.depth++
	switch {
	case isExercisesFolder(name) && p.below == "":
		p.inside = true
	case p.inside:
		p.below = path.Join(p.below, name)
	}
	return p
}

func isExercisesFolder(name string) bool { return strings.EqualFold(name, exercise.Root) }

// folder searches dir, and all below it that is worth entering.
func (s *search) folder(dir tree.Entry, at place) {
	entries, err := s.list(dir, at)
	if err != nil {
		s.fail(at, at.path, err)
		return
	}
	entries = slices.DeleteFunc(slices.Clone(entries), func(e tree.Entry) bool { return e.IsLitter() || goIgnores(e, at) })
	s.sources(entries, at)
	for _, e := range s.worthEntering(entries, at) {
		switch next := at.child(e.Name); {
		case e.IsFolder():
			s.folder(e, next)
		case e.IsArchive():
			s.archive(e, at)
		case e.Escapes(): // path.Join would clean away the ".." that the message is about
			s.obstacles = append(s.obstacles, blame(strings.TrimPrefix(at.path+"/"+e.Name, "/"), e.Refused))
		case e.Refused == nil || isSource(e.Name): // an ordinary file, or one that was dealt with
		case at.inside && path.Ext(e.Name) == "": // a link in place of a package
			s.fail(next, next.path, e.Refused)
		default:
			s.obstacles = append(s.obstacles, blame(next.path, e.Refused))
		}
	}
}

// list returns what a folder holds. Past a limit it lists no more, since a few bytes of a commit can
// stand for any number of large folders.
func (s *search) list(dir tree.Entry, at place) (entries []tree.Entry, err error) {
	if at.depth > maxDepth {
		return nil, tree.Refusal(fmt.Sprintf("nested deeper than the limit of %d folders", maxDepth))
	}
	if s.entries <= maxEntries {
		entries, err = dir.List()
		s.entries += min(len(entries), mostPerFolder)
	}
	if err == nil && s.entries > maxEntries {
		return nil, tree.Refusal(fmt.Sprintf("the submission passes the limit of %d files and folders", maxEntries))
	}
	return entries, err
}

// goIgnores reports whether the go command would leave e out of a build.
func goIgnores(e tree.Entry, at place) bool {
	if e.IsFolder() {
		return e.Name == "testdata" || e.Name == "vendor"
	}
	return at.below != "" && strings.HasPrefix(e.Name, "_")
}

// worthEntering leaves out the rest of a repository that has an exercises folder. It puts the
// exercises first, so that a limit is reached in something else.
func (s *search) worthEntering(entries []tree.Entry, at place) []tree.Entry {
	var roots, exercises, others []tree.Entry
	for _, e := range entries {
		switch {
		case !at.inside && isExercisesFolder(e.Name) && (e.IsFolder() || e.Refused != nil):
			roots = append(roots, e)
		case s.exercises.find(e.Name) != "":
			exercises = append(exercises, e)
		default:
			others = append(others, e)
		}
	}
	if len(roots) > 0 {
		s.asides = append(s.asides, aside{slices.Concat(exercises, others), at})
		return append(roots, slices.DeleteFunc(others, func(e tree.Entry) bool { return !e.Escapes() })...)
	}
	return append(exercises, others...)
}

// overlooked searches the asides, other than the kit's own folders, and returns what they hold.
func (s *search) overlooked() []*folder {
	kit := []string{"bench", "cmd", "docs", "grader", "harness", "scenarios", "solutions"}
	seen := len(s.folders)
	for _, a := range s.asides {
		entries := slices.DeleteFunc(a.entries, func(e tree.Entry) bool {
			return slices.Contains(kit, e.Name) || !e.IsFolder() && !e.IsArchive()
		})
		s.folder(tree.Folder("", entries...), a.at)
	}
	return s.folders[seen:]
}

func (s *search) archive(file tree.Entry, at place) {
	if at.below != "" {
		return // a backup inside a package
	}
	at.path = path.Join(at.path, file.Name)
	at.archives++
	var err error
	switch {
	case at.archives > maxArchiveDepth:
		err = tree.Refusal(fmt.Sprintf("nested deeper than the limit of %d archives", maxArchiveDepth))
	case s.unpacked >= maxUnpacked:
		err = tree.Refusal(fmt.Sprintf("the archives pass the limit of %d MiB", maxUnpacked>>20))
	default:
		var size int
		file, size, err = file.Unpack()
		s.unpacked += max(size, leastPerArchive)
	}
	if err != nil {
		s.fail(at, at.path, err)
		return
	}
	// An archive in exercises/ is likely a backup. Its files count as strayed, so those beside it win.
	at.inside = false
	s.folder(file, at)
}

// sources reads the Go files of one folder.
func (s *search) sources(entries []tree.Entry, at place) {
	var files []tree.Entry
	for _, e := range entries {
		switch {
		case e.IsFolder() || e.Escapes():
		case isSource(e.Name) && !isTest(e.Name):
			files = append(files, e)
		case e.Name == "exercise.toml" && s.exercises.find(at.below) != "":
			s.describe(s.exercises.find(at.below), e)
		case isPointer(e.Name):
			s.pointer = path.Join(at.path, e.Name)
		case isForeign(e.Name) && at.below != "":
			s.fail(at, path.Join(at.path, e.Name), tree.Refusal("assembly, C and object files are not allowed: write the solution in Go"))
		}
	}
	if len(files) > maxPackageFiles {
		s.fail(at, at.path, tree.Refusal(fmt.Sprintf("holds more than the limit of %d Go files", maxPackageFiles)))
		return
	}
	for _, e := range files {
		file, err := s.read(e, at)
		if strings.HasSuffix(file.clause, "_test") {
			continue
		}
		into := s.folderFor(file, at)
		switch {
		case into != nil && err == nil:
			into.files = append(into.files, file)
		case into != nil:
			into.fail(blame(file.origin, err))
		case err != nil:
			s.obstacles = append(s.obstacles, blame(file.origin, err))
		}
	}
}

// describe records what an exercise's description says, if it can be read. No score depends on it.
func (s *search) describe(name string, file tree.Entry) {
	const largest = 16 << 10
	var ex exercise.Exercise
	data, err := file.Read(largest)
	text, _ := decode.Text(data)
	if err == nil && toml.Unmarshal(text, &ex) == nil {
		s.handedOut[name] = ex
	}
}

func (s *search) read(e tree.Entry, at place) (*source, error) {
	origin := path.Join(at.path, e.Name)
	if s.sourceSize > maxSourceSize {
		return newSource(origin, nil), tree.Refusal(fmt.Sprintf("the submission passes the limit of %d MiB of Go source", maxSourceSize>>20))
	}
	data, err := e.Read(maxFileSize)
	s.sourceSize += max(len(data), leastPerFile)
	return newSource(origin, data), err
}

// folderFor returns the package to which a file belongs, or nil if nothing says.
func (s *search) folderFor(file *source, at place) *folder {
	if at.below != "" && !hasTextEnding(file.origin) {
		return s.packageAt(at)
	}
	name := s.exercises.find(file.clause)
	if name == "" {
		name = s.exercises.find(path.Base(at.path))
	}
	if name == "" && (file.clause == "" || file.clause == "main") {
		name = s.exercises.find(file.stem())
	} else if name == "" {
		name = file.clause // a helper package
	}
	if name == "" {
		return nil
	}
	return s.collect(&folder{origin: at.path, name: name, fit: strayed})
}

// packageAt returns the package for a folder below exercises/.
func (s *search) packageAt(at place) *folder {
	pkg := &folder{origin: at.path, below: at.below, name: at.below, fit: exact}
	if name := s.exercises.find(at.below); name != "" && name != at.below {
		pkg.name, pkg.fit = name, respelled
	}
	return s.collect(pkg)
}

// collect returns the folder like pkg that was seen before, or else adds pkg.
func (s *search) collect(pkg *folder) *folder {
	for _, seen := range slices.Backward(s.folders) {
		if seen.origin != pkg.origin {
			break
		}
		if seen.name == pkg.name && seen.fit == pkg.fit {
			return seen
		}
	}
	s.folders = append(s.folders, pkg)
	return pkg
}

// fail charges trouble with the file at path to the package at a place, if there is one.
func (s *search) fail(at place, file string, err error) {
	if at.below == "" {
		s.obstacles = append(s.obstacles, blame(path.Clean(file), err))
		return
	}
	s.packageAt(at).fail(blame(file, err))
}
