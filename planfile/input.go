package planfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"noidle/convert"
	"noidle/internal/cells"
	"noidle/internal/form"
	"noidle/internal/plan"
	"noidle/internal/safefile"
	"noidle/xlsx"
)

// input is the planner's file.
type input struct {
	path       string
	data       []byte
	isWorkbook bool
	book       *cells.Book
	// hints say how to read the book.
	hints plan.Hints
	// hasColumns is set if the file itself has a Columns sheet.
	hasColumns bool
	// routes, form and routesForm are the paths of the files whose sheets were added to the book, if any were.
	routes, form, routesForm string
	// warnings tell of such files that were not used.
	warnings []string
	// kept, if not nil, is what the result needs so that it can be read alone.
	kept *form.Export
}

func load(path string) (*input, error) {
	in := &input{path: path}
	var err error
	if in.data, err = readFile(path); err != nil {
		return nil, err
	}
	if in.isWorkbook = xlsx.IsWorkbook(in.data); in.isWorkbook {
		in.book, err = xlsx.Read(in.data)
	} else {
		in.book, err = convert.ReadText(in.data)
	}
	in.hasColumns = err == nil && convert.HasColumns(in.book)
	return in, in.blame(err)
}

var errTooBig = fmt.Errorf("the file is over %d MB, which is more than noidle reads", cells.MaxBytes>>20)

func readFile(path string) ([]byte, error) {
	data, err := readLimited(path)
	if system, ok := errors.AsType[*fs.PathError](err); ok {
		err = system.Err
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: %w; check the name and the folder", path, fs.ErrNotExist)
	case err != nil:
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

func readLimited(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder; give a file in it")
	case strings.HasPrefix(filepath.Base(path), "~$"):
		return nil, errors.New("this is Excel's note that a workbook is open; give the workbook itself")
	case info.Size() > cells.MaxBytes:
		return nil, errTooBig
	case !safefile.IsStream(info.Mode()):
		return os.ReadFile(path)
	}
	pipe, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = pipe.Close() }()
	data, err := io.ReadAll(io.LimitReader(pipe, cells.MaxBytes+1))
	if len(data) > cells.MaxBytes {
		return nil, errTooBig
	}
	return data, err
}

func (h Hints) plain() plan.Hints {
	return plan.Hints{Sheet: h.Sheet, Layout: h.Layout, Unit: h.Unit, Columns: h.Columns, NoIdle: h.NoIdle, Repeats: h.RepeatedSteps}
}

// forgetCells keeps only what blame needs, so that a large plan's cells do not stay in memory while it is solved.
func (in *input) forgetCells() {
	names := &cells.Book{}
	for _, sheet := range in.book.Sheets {
		names.Sheets = append(names.Sheets, &cells.Sheet{Name: sheet.Name, File: sheet.File})
	}
	in.book = names
}
