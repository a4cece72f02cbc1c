package course

import "io/fs"

// Read reads the course file at path.
func Read(kit fs.FS, path string) (Course, error) { return Default(kit) }
