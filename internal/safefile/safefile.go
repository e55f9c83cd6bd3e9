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
	"time"
)

// File is a path and what to write there.
type File struct {
	Path  string
	Write func(io.Writer) error
	// Precious, if not nil, is asked after every file has been written, and before any is replaced, whether the
	// file that is at Path must be kept under a backup name.
	Precious func() bool
	// Source, if set, is a file whose mark of having come from the internet is passed on.
	Source string
}

// Bytes is a File's Write for content that is at hand.
func Bytes(content []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}
}

// Replace writes every file under a temporary name beside its target, and only then renames them into place. It
// returns the backup of each path that got one. If it fails, only a file that was replaced keeps its backup.
func Replace(files ...File) (backups map[string]string, err error) {
	drafts := make([]*draft, 0, len(files))
	defer func() {
		for _, d := range drafts {
			d.discard()
		}
	}()
	for _, file := range files {
		d, err := newDraft(file.Path)
		if err != nil {
			return nil, explain(file.Path, err)
		}
		drafts = append(drafts, d)
		if err := d.fill(file); err != nil {
			return nil, explain(file.Path, err)
		}
	}
	for i, d := range drafts {
		if err := d.backUpIf(files[i].Precious); err != nil {
			return nil, explain(files[i].Path, err)
		}
	}
	backups = map[string]string{}
	for i, d := range drafts {
		if err := d.commit(); err != nil {
			return backups, explain(files[i].Path, err)
		}
		if d.backup != "" {
			backups[files[i].Path], d.backup = d.backup, ""
		}
	}
	return backups, nil
}

// Probe reports what would stop Replace, so that the planner need not wait for a search to hear it.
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
	// backup is a copy of the target, until the target has been replaced.
	backup string
}

func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && IsStream(info.Mode())
}

// IsStream tells a device, pipe or socket from a file. Not every other file is regular: OneDrive's
// placeholders are not.
func IsStream(mode fs.FileMode) bool {
	return mode&(fs.ModeDevice|fs.ModeCharDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0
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
	return &draft{file: file, target: path}, nil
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

func (d *draft) fill(file File) error {
	buffer := bufio.NewWriterSize(d.file, 1<<16)
	err := file.Write(buffer)
	// The buffer remembers the system's own error, which Write may have wrapped beyond recognition.
	if err := cmp.Or(buffer.Flush(), err); err != nil {
		return err
	}
	if d.target != "" {
		if err := flush(d.file); err != nil {
			return err
		}
		copyZone(file.Source, d.file.Name(), zoneSuffix)
	}
	return d.file.Close()
}

func (d *draft) commit() error {
	if d.target == "" {
		return nil
	}
	return retry(func() error { return os.Rename(d.file.Name(), d.target) }, isInUse, time.Sleep)
}

// retry tries again for about two seconds while a file is in use. A virus scanner, the search index or OneDrive
// holds a new file for a moment.
func retry(try func() error, passing func(error) bool, sleep func(time.Duration)) error {
	err := try()
	for pause := 10 * time.Millisecond; err != nil && passing(err) && pause < time.Second*3/2; pause *= 2 {
		sleep(pause)
		err = try()
	}
	return err
}

// discard clears up whatever is left; after commit that is nothing.
func (d *draft) discard() {
	_ = d.file.Close()
	if d.target != "" {
		_ = os.Remove(d.file.Name())
	}
	if d.backup != "" {
		_ = os.Remove(d.backup)
	}
}
