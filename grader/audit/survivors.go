package audit

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"turnstile/harness/exercise"
)

// recordsVersion is the newest survivors.toml that this kit reads.
const recordsVersion = 1

// record is the author's word that a mutant is still a right solution.
type record struct {
	mutant string
	reason string
	line   int
}

func recordsFile(name string) string { return path.Join(solutionsDir(name), "testdata/survivors.toml") }

// readRecords returns the survivors recorded for the named exercise. The file is optional.
func readRecords(kit fs.FS, name string) ([]record, error) {
	mistake := func(line int, cause string) ([]record, error) {
		return nil, &exercise.Error{Exercise: name, File: recordsFile(name), Line: line, Cause: cause}
	}
	text, err := fs.ReadFile(kit, recordsFile(name))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return mistake(0, err.Error())
	}
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	// The decoder keeps no positions, so a word's line is that of its first occurrence.
	lineOf := func(word string) int {
		return 1 + bytes.Count(text[:max(0, bytes.Index(text, []byte(word)))], []byte("\n"))
	}

	var file struct {
		Version   int `toml:"version"`
		Survivors []struct {
			Mutants []string `toml:"mutants"`
			Reason  string   `toml:"reason"`
		} `toml:"survivor"`
	}
	err = toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&file)
	if file.Version > recordsVersion {
		return mistake(lineOf("version"), fmt.Sprintf("version %d is newer than this kit, which reads version %d", file.Version, recordsVersion))
	}
	if err != nil {
		located := exercise.DecodingError(err)
		return mistake(located.Line, located.Cause)
	}

	var records []record
	for _, survivor := range file.Survivors {
		for _, mutant := range survivor.Mutants {
			line := lineOf(mutant + `"`)
			if strings.TrimSpace(survivor.Reason) == "" {
				return mistake(line, "a survivor needs a reason")
			}
			records = append(records, record{mutant, survivor.Reason, line})
		}
	}
	return records, nil
}
