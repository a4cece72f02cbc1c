// Package atomicfile writes files so that a reader, or a crash, finds the old content or the new.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at path with what write produces, and returns when that is on the disk.
// If it fails, the file is unchanged.
func Write(path string, write func(io.Writer) error) error {
	return explain(path, replace(path, write, (*os.File).Sync))
}

// WriteUnsynced is [Write] for files that are many and can be made again. It does not wait for the
// disk, so a power failure may damage the file. A reader, or the program's own crash, still cannot.
func WriteUnsynced(path string, write func(io.Writer) error) error {
	return explain(path, replace(path, write, noSync))
}

func noSync(*os.File) error { return nil }

func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	// The name of the temporary file would only puzzle the reader.
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// replace writes a temporary file beside path, and renames it to path. It calls sync on all that must
// reach the disk.
func replace(path string, write func(io.Writer) error, sync func(*os.File) error) error {
	mode := fs.FileMode(0o666)
	if old, err := os.Stat(path); err == nil {
		if !old.Mode().IsRegular() {
			return fill(path, os.O_WRONLY, 0, write, noSync) // a pipe or a device, such as /dev/stdout
		}
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
		mode = old.Mode().Perm() // grades that were private stay so
	}
	temporary := filepath.Join(filepath.Dir(path), ".turnstile-"+rand.Text())
	err := fill(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, write, sync)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		os.Remove(temporary)
		return err
	}
	// The new name is stored in the folder, which not every system can sync.
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = sync(folder)
		_ = folder.Close()
	}
	return nil
}

func fill(path string, flag int, mode fs.FileMode, write func(io.Writer) error, sync func(*os.File) error) error {
	file, err := os.OpenFile(path, flag, mode)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriter(file)
	err = write(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	if err == nil {
		err = sync(file)
	}
	return errors.Join(err, file.Close())
}
