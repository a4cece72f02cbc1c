package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"

	"turnstile/grader/decode"
)

// Stored is a JSON report that an earlier run wrote.
type Stored struct {
	Heading
	Submissions []Submission `json:"submissions"`
}

// Read reads the JSON report at path.
func Read(path string) (stored Stored, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return stored, errors.Unwrap(err)
	}
	data, _ = decode.Text(data) // PowerShell's ">" writes UTF-16
	err = json.Unmarshal(data, &stored)
	switch {
	case stored.Version > Version:
		return stored, fmt.Errorf("version %d is newer than this program, which reads version %d", stored.Version, Version)
	case err != nil:
		return stored, fmt.Errorf("not a whole JSON report: %w", err)
	}
	return stored, nil
}
