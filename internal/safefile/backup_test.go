package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func always() bool { return true }

func TestABackupNeverReplacesAnother(t *testing.T) {
	path := oldFile(t)
	folder := filepath.Dir(path)
	must(t, os.WriteFile(filepath.Join(folder, "plan.backup-1.xlsx"), []byte("older"), 0o666))
	backups, err := Replace(File{Path: path, Write: text("new"), Precious: always}, File{Path: path + ".pdf", Write: text("new"), Precious: always})
	must(t, err)
	if want := filepath.Join(folder, "plan.backup-2.xlsx"); len(backups) != 1 || !Same(backups[path], want) {
		t.Fatalf("the backups are %q", backups)
	}
	wantContent(t, filepath.Join(folder, "plan.backup-1.xlsx"), "older")
	wantContent(t, backups[path], "old")
	wantContent(t, path, "new")
}

func TestAfterAFailedRenameOnlyAReplacedFileHasABackup(t *testing.T) {
	first, blocked, last := oldFile(t), oldFile(t), oldFile(t)
	block := func() bool {
		return errors.Join(os.Remove(blocked), os.MkdirAll(filepath.Join(blocked, "x"), 0o777)) != nil
	}
	backups, err := Replace(File{Path: first, Write: text("new"), Precious: always},
		File{Path: blocked, Write: text("new"), Precious: block}, File{Path: last, Write: text("new"), Precious: always})
	wantRefusal(t, err, "cannot write", last)
	wantContent(t, backups[first], "old")
	if left, _ := os.ReadDir(filepath.Dir(last)); len(left) != 1 {
		t.Errorf("beside the file that was not replaced are %v", left)
	}
}

func TestOnlyDevicesPipesAndSocketsAreStreams(t *testing.T) {
	for mode, want := range map[fs.FileMode]bool{
		0o644: false, fs.ModeIrregular | 0o666: false, fs.ModeDir: false, // OneDrive's placeholders are irregular
		fs.ModeDevice | fs.ModeCharDevice: true, fs.ModeDevice: true, fs.ModeNamedPipe: true, fs.ModeSocket: true,
	} {
		if IsStream(mode) != want {
			t.Errorf("%v: want %v", mode, want)
		}
	}
}

func TestAFileInUseIsTriedAgainForAWhile(t *testing.T) {
	busy, broken := errors.New("busy"), errors.New("broken")
	for _, c := range []struct {
		fault, want     error
		failures, tries int
	}{{busy, nil, 3, 4}, {busy, busy, 100, 9}, {broken, broken, 100, 1}} {
		var tries int
		var waited time.Duration
		err := retry(func() error {
			if tries++; tries <= c.failures {
				return c.fault
			}
			return nil
		}, func(err error) bool { return errors.Is(err, busy) }, func(pause time.Duration) { waited += pause })
		if !errors.Is(err, c.want) || tries != c.tries || waited > 3*time.Second {
			t.Errorf("%+v: got %v after %d tries and %v", c, err, tries, waited)
		}
	}
}

// On Windows the path with its suffix is a stream of the file; elsewhere it is a file beside it.
func TestTheMarkOfADownloadIsPassedOn(t *testing.T) {
	const suffix, zone = ":Zone.Identifier", "[ZoneTransfer]\r\nZoneId=3\r\n"
	from, to := oldFile(t), oldFile(t)
	copyZone(from, to, suffix)
	if _, err := os.Stat(to + suffix); err == nil {
		t.Error("a file with no mark passed one on")
	}
	must(t, os.WriteFile(from+suffix, []byte(zone), 0o666))
	copyZone(from, to, suffix)
	wantContent(t, to+suffix, zone)
}
