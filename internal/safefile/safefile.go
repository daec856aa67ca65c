// Package safefile writes a file whole or not at all, and never over the input.
package safefile

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Input is the data that was read, which must never be overwritten.
type Input interface {
	// Is reports whether a path leads to the input's own file.
	Is(path string) bool
}

// Write gives write a temporary file, which then takes the path's place. input may be nil.
// Once ctx is cancelled, writes fail and the old file stays.
// A file that is replaced keeps its permissions, and a link to it stays a link.
// A device or a named pipe cannot be replaced, so is written directly.
func Write(ctx context.Context, path string, input Input, write func(io.Writer) error) error {
	target, err := findTarget(path, input)
	if err != nil {
		return err
	}
	file, err := target.open()
	if err != nil {
		return unwritable(path, err)
	}
	defer target.discard(file)
	if err := write(Cancellable(ctx, file)); err != nil {
		if failed, ok := errors.AsType[*fs.PathError](err); ok && failed.Path == file.Name() {
			return unwritable(path, err)
		}
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := target.commit(file); err != nil {
		return unwritable(path, err)
	}
	return nil
}

// Check returns the error with which Write would refuse a path, and changes nothing.
func Check(path string, input Input) error {
	target, err := findTarget(path, input)
	if err != nil || target.direct {
		return err
	}
	file, err := target.open()
	if err != nil {
		return unwritable(path, err)
	}
	target.discard(file)
	return nil
}

type target struct {
	path     string      // with links followed
	existing fs.FileInfo // nil for a new file
	direct   bool
}

func findTarget(path string, input Input) (target, error) {
	info, err := os.Stat(path)
	switch {
	case path == "":
		return target{}, errors.New("the file to write has no name: give one")
	case input != nil && input.Is(path):
		return target{}, fmt.Errorf("%q is the input, which is never overwritten: choose another name", path)
	case os.IsPathSeparator(path[len(path)-1]) || (err == nil && info.IsDir()):
		return target{}, fmt.Errorf("%q is a folder: name a file in it", path)
	case errors.Is(err, fs.ErrNotExist):
		return target{path: followLinks(path)}, nil
	case err != nil:
		return target{}, unwritable(path, err)
	case isStream(path):
		return target{path: path, direct: true}, nil
	}
	// Renaming needs only the folder's permission, but a read-only file is meant to stay as it is.
	probe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return target{}, unwritable(path, err)
	}
	return target{path: followLinks(path), existing: info}, probe.Close()
}

// isStream reports whether a path is a device, a pipe or an open descriptor, which can only be added to.
func isStream(path string) bool {
	info, err := os.Stat(path)
	isDescriptor := strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/")
	return err == nil && (isDescriptor || !info.Mode().IsRegular())
}

// followLinks also follows a link to a file that is not there yet, which filepath.EvalSymlinks refuses.
// The caller's Stat has ruled out a loop.
func followLinks(path string) string {
	for {
		next, err := os.Readlink(path)
		if err != nil {
			return path
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(path)
			next = folder + next // Join would resolve ".." without regard to linked folders
		}
		path = next
	}
}

func (t target) open() (*os.File, error) {
	if t.direct {
		return os.OpenFile(t.path, os.O_WRONLY|os.O_APPEND, 0)
	}
	mode := fs.FileMode(0o666) // less the umask; os.CreateTemp would make every export private
	if t.existing != nil {
		mode = t.existing.Mode().Perm()
	}
	folder, _ := filepath.Split(t.path)
	return os.OpenFile(folder+".kstep-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

func (t target) commit(file *os.File) error {
	if t.direct {
		return file.Close()
	}
	if t.existing != nil {
		_ = file.Chmod(t.existing.Mode().Perm()) // some file systems have no permissions to keep
	}
	if err := file.Sync(); err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	return os.Rename(file.Name(), t.path)
}

// discard does nothing to a file that was committed.
func (t target) discard(file *os.File) {
	_ = file.Close()
	if !t.direct {
		_ = os.Remove(file.Name())
	}
}

// unwritable speaks of the path that was asked for, not of the temporary file.
func unwritable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot write %q: its folder does not exist; make it first, or choose another", path)
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %q: %w; choose another place", path, err)
}
