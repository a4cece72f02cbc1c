package program

import (
	"errors"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"turnstile/grader/decode"
	"turnstile/grader/tree"
	"turnstile/harness"
)

const (
	maxFileSize = 1 << 20
	kitModule   = "turnstile"
)

var moduleLine = regexp.MustCompile(`(?m)^module\s+"?([^\s"]+)`)

// read returns the Go file at root, or those of the folder at root, with the folders below it that
// they import. These are imported by the name in the folder's go.mod, or else as turnstile/FOLDER.
func read(root string) (harness.Files, error) {
	info, err := os.Stat(root)
	if err != nil {
		return nil, err
	}
	r := reader{root: root, module: kitModule, files: harness.Files{}}
	if !info.IsDir() {
		r.root = filepath.Dir(root)
	}
	if goMod, err := r.text("go.mod"); err == nil {
		if match := moduleLine.FindSubmatch(goMod); match != nil {
			r.module = string(match[1])
		}
	}
	if info.IsDir() {
		err = r.addFolder(".")
	} else {
		name := filepath.Base(root)
		r.folders = []string{"."}
		err = r.addFile(name, asSource(name))
	}
	if err == nil && len(r.files) == 0 {
		err = &harness.Rejection{File: root, Cause: "this folder holds no Go file"}
	}
	return r.files, err
}

func isSource(name string) bool {
	return strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") && name[0] != '_' && name[0] != '.'
}

// asSource renames a file that the loader would pass over: whoever names it wants it checked.
func asSource(name string) string {
	if isSource(name) {
		return name
	}
	return "main.go"
}

type reader struct {
	root, module string
	folders      []string // that have been read
	files        harness.Files
}

func (r *reader) text(name string) ([]byte, error) {
	file, err := tree.Open(filepath.Join(r.root, name))
	if err != nil {
		return nil, err
	}
	if file.IsFolder() {
		return nil, &harness.Rejection{File: name, Cause: "not an ordinary file"}
	}
	data, err := file.Read(maxFileSize)
	if refusal, refused := errors.AsType[tree.Refusal](err); refused {
		return nil, &harness.Rejection{File: name, Cause: refusal.Error()}
	}
	text, _ := decode.Text(data)
	return text, err
}

func (r *reader) addFolder(folder string) error {
	if slices.Contains(r.folders, folder) {
		return nil
	}
	r.folders = append(r.folders, folder)
	entries, err := os.ReadDir(filepath.Join(r.root, folder))
	if errors.Is(err, fs.ErrNotExist) {
		return nil // the loader says so, at the import
	} else if err != nil {
		return err
	}
	for _, entry := range entries {
		if name := path.Join(folder, entry.Name()); isSource(entry.Name()) && !entry.IsDir() {
			if err := r.addFile(name, name); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *reader) addFile(name, as string) error {
	text, err := r.text(name)
	if err != nil {
		return err
	}
	// A file that does not parse is passed on, for the loader to say why.
	file, _ := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
	for _, spec := range slices.Backward(file.Imports) {
		imported, _ := strconv.Unquote(spec.Path.Value)
		folder, own := strings.CutPrefix(imported, r.module+"/")
		if !own || !fs.ValidPath(folder) || strings.HasPrefix(imported, kitModule+"/harness/") {
			continue
		}
		start := int(spec.Path.Pos() - file.FileStart)
		text = slices.Concat(text[:start], []byte(strconv.Quote(kitModule+"/"+folder)), text[start+len(spec.Path.Value):])
		if err := r.addFolder(folder); err != nil {
			return err
		}
	}
	r.files[as] = text
	return nil
}
