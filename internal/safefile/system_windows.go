package safefile

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/windows"
)

// checkClosed relies on the lock that Excel holds on an open workbook.
func checkClosed(path string) error {
	return retry(func() error {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return file.Close()
	}, isInUse, time.Sleep)
}

// zoneSuffix, after a path, names the stream that says where the file came from.
const zoneSuffix = ":Zone.Identifier"

func isInUse(err error) bool {
	// Renaming onto an open file is reported as denied access.
	_, renaming := errors.AsType[*os.LinkError](err)
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		renaming && errors.Is(err, windows.ERROR_ACCESS_DENIED)
}

func isDiskFull(err error) bool {
	return errors.Is(err, windows.ERROR_DISK_FULL) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL)
}
