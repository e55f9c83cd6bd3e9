// Package safefile replaces files whole or not at all, and says in plain words why it could not.
package safefile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// File is a path and what to write there.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// Write writes every file under a temporary name beside its target, and only then renames them into place.
func Write(files ...File) error {
	drafts := make([]*draft, 0, len(files))
	defer func() {
		for _, d := range drafts {
			d.discard()
		}
	}()
	for _, file := range files {
		d, err := newDraft(file.Path)
		if err != nil {
			return explain(file.Path, err)
		}
		drafts = append(drafts, d)
		if err := d.fill(file.Write); err != nil {
			return explain(file.Path, err)
		}
	}
	for i, d := range drafts {
		if err := d.commit(); err != nil {
			return explain(files[i].Path, err)
		}
	}
	return nil
}

// Probe reports what would stop Write, so that the planner need not wait for a search to hear it.
func Probe(path string) error {
	if isStream(path) {
		return nil // opening and closing a pipe would end it
	}
	d, err := newDraft(path)
	if err != nil {
		return explain(path, err)
	}
	d.discard()
	return nil
}

// Same reports whether two paths name one file, which need not exist yet.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	switch {
	case errA == nil && errB == nil:
		return os.SameFile(infoA, infoB)
	case filepath.Dir(a) == a || filepath.Dir(b) == b:
		return a == b
	}
	return filepath.Base(a) == filepath.Base(b) && Same(filepath.Dir(a), filepath.Dir(b))
}

// draft is a file being written. Its target is empty for a device or a pipe, which is written directly:
// a rename would replace the device itself.
type draft struct {
	file   *os.File
	target string
}

func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

func newDraft(path string) (*draft, error) {
	if isStream(path) {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		return &draft{file: file}, err
	}
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		path = linked
	}
	old, err := os.Stat(path)
	if err == nil {
		err = checkReplaceable(path, old)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	temporary := filepath.Join(filepath.Dir(path), ".noidle-"+rand.Text()[:10]+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some network shares have no modes
	}
	return &draft{file, path}, nil
}

func checkReplaceable(path string, old fs.FileInfo) error {
	switch {
	case old.IsDir():
		return errFolder
	case old.Mode().Perm()&0o200 == 0:
		return errReadOnly
	}
	return checkClosed(path)
}

func (d *draft) fill(write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(d.file, 1<<16)
	err := write(buffer)
	// The buffer remembers the system's own error, which write may have wrapped beyond recognition.
	if err := cmp.Or(buffer.Flush(), err); err != nil {
		return err
	}
	if d.target != "" {
		if err := d.file.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
	}
	return d.file.Close()
}

func (d *draft) commit() error {
	if d.target == "" {
		return nil
	}
	return os.Rename(d.file.Name(), d.target)
}

// discard clears up whatever is left; after commit that is nothing.
func (d *draft) discard() {
	_ = d.file.Close()
	if d.target != "" {
		_ = os.Remove(d.file.Name())
	}
}
