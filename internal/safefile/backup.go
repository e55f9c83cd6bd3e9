package safefile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// backUpIf copies the target, if it has any content and is precious. The target stays in place meanwhile, so
// that no failure leaves its name empty.
func (d *draft) backUpIf(precious func() bool) error {
	old, err := os.Stat(d.target)
	if precious == nil || d.target == "" || err != nil || old.Size() == 0 || !precious() {
		return nil
	}
	source, err := os.Open(d.target)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	backup, err := createBackup(d.target, old.Mode().Perm())
	if err != nil {
		return err
	}
	d.backup = backup.Name()
	_, err = io.Copy(backup, source)
	if err := cmp.Or(err, flush(backup), backup.Close()); err != nil {
		return err
	}
	copyZone(d.target, d.backup, zoneSuffix)
	_ = os.Chtimes(d.backup, time.Time{}, old.ModTime()) // it only helps to tell backups apart
	return nil
}

// createBackup makes plan.backup-1.xlsx for plan.xlsx, or the first such name that is free.
func createBackup(path string, mode fs.FileMode) (*os.File, error) {
	extension := filepath.Ext(path)
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s.backup-%d%s", strings.TrimSuffix(path, extension), n, extension)
		if _, err := os.Lstat(name); err == nil {
			continue
		}
		if file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); !errors.Is(err, fs.ErrExist) {
			return file, err
		}
	}
}

func flush(file *os.File) error {
	if err := file.Sync(); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

// copyZone passes on the mark by which Excel blocks the macros of a file from the internet. Most files have
// none, and some disks can hold none.
func copyZone(from, to, suffix string) {
	if from == "" || suffix == "" {
		return
	}
	if zone, err := os.ReadFile(from + suffix); err == nil {
		_ = os.WriteFile(to+suffix, zone, 0o666)
	}
}

// Content returns what a file that is about to be replaced holds. It is empty for a stream, and for a file that
// cannot be read or is larger than any that noidle writes.
func Content(path string) []byte {
	const largest = 1 << 30
	if info, err := os.Stat(path); err != nil || IsStream(info.Mode()) || info.Size() > largest {
		return nil
	}
	content, _ := os.ReadFile(path)
	return content
}

// Kept tells a planner why a file has a backup.
func Kept(path, backup string) string {
	return fmt.Sprintf("%s was not as this version of noidle writes it, and may hold your changes, so it was first kept as %s.", path, backup)
}
