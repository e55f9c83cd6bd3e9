//go:build !windows

package safefile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
)

// checkClosed looks for the owner files of Excel and LibreOffice. The system would let us replace an open
// workbook, but the planner would go on seeing the old one, and could save it over ours.
func checkClosed(path string) error {
	folder, name := filepath.Split(path)
	for _, owner := range []string{"~$" + name, ".~lock." + name + "#"} {
		if _, err := os.Lstat(folder + owner); err == nil {
			return fmt.Errorf("%w (if it is closed, delete the leftover file %s)", errOpen, owner)
		}
	}
	return nil
}

// zoneSuffix is empty, as only Windows marks files by a stream.
const zoneSuffix = ""

func isInUse(err error) bool { return errors.Is(err, syscall.EBUSY) }

func isDiskFull(err error) bool {
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT)
}
