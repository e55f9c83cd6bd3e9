package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"syscall"
)

var (
	errFolder   = errors.New("it is a folder; give a file name")
	errReadOnly = errors.New("the file is read-only; allow changes to it, or choose another name")
	errOpen     = errors.New("it is open in Excel or another program; close it and try again")
)

// failure words an error for a planner, and keeps its cause for a program.
type failure struct {
	path, reason string
	cause        error
}

func (f *failure) Error() string { return fmt.Sprintf("cannot write %s: %s", f.path, f.reason) }
func (f *failure) Unwrap() error { return f.cause }

func explain(path string, err error) error {
	reason := err.Error()
	switch {
	case isInUse(err):
		reason = errOpen.Error()
	case isDiskFull(err):
		reason = "the disk is full; free some space and try again"
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		reason = "its folder is read-only, or you may not write there; choose another folder"
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		reason = fmt.Sprintf("there is no folder %s", filepath.Dir(path))
	default:
		if system, ok := errors.AsType[*fs.PathError](err); ok {
			reason = system.Err.Error() // without the temporary file's name
		}
	}
	return &failure{path, reason, err}
}
