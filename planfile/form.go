package planfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"noidle/convert"
	"noidle/internal/schema"
)

// formSuffix takes the place of a file's extension in the name of its form.
const formSuffix = ".columns.xlsx"

func formPath(path string) string { return withoutExtension(path) + formSuffix }

func (in *input) isForm() bool {
	return in.book.Format == 0 && in.hasColumns &&
		(strings.HasSuffix(strings.ToLower(in.path), formSuffix) || convert.Setting(in.book, schema.File) != "")
}

// loadDescribed prefers the file that shares the form's name, since a copy of a form still names the first export.
func loadDescribed(form *input) (*input, error) {
	named := beside(form.path, convert.Setting(form.book, schema.File))
	stem := withoutExtension(withoutExtension(form.path))
	if withoutExtension(named) != stem || !exists(named) {
		for _, extension := range []string{".csv", ".xlsx", ".xlsm", ".tsv", ".txt"} {
			if exists(stem+extension) && stem+extension != form.path {
				return load(stem + extension)
			}
		}
	}
	if !exists(named) {
		return nil, form.blame(errors.New("this is a form, and the file that it is for is not beside it; type that file's name beside File on its Settings sheet"))
	}
	return load(named)
}

// beside resolves a name that one file gives for another.
func beside(path, name string) string {
	if name == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(path), name)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// loadForm returns the form that is named, or else the one beside the file, or nil.
func (in *input) loadForm(path string, anyForm bool) (*input, error) {
	switch {
	case in.hasColumns && path != "":
		return nil, in.blame(fmt.Errorf("it has a Columns sheet of its own; delete that, or leave out %s", path))
	case in.hasColumns:
		return nil, nil
	case path == "" && exists(formPath(in.path)):
		path = formPath(in.path)
	case path == "" && anyForm && in.book.Format == 0:
		return in.fittingForm(), nil
	case path == "":
		return nil, nil
	}
	form, err := load(path)
	if err == nil && !form.hasColumns {
		err = form.blame(errors.New("this is no form: it needs a sheet Columns, with the headers Header and Meaning; noidle import writes one"))
	}
	return form, err
}

// fittingForm returns the one form in the folder that was made for the same headers, as an export's name often
// changes from week to week.
func (in *input) fittingForm() (found *input) {
	entries, _ := os.ReadDir(filepath.Dir(in.path))
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), formSuffix) {
			continue
		}
		if form, err := load(beside(in.path, entry.Name())); err == nil && convert.FormFits(form.book, in.book) {
			if found != nil {
				in.warnings = append(in.warnings, fmt.Sprintf("Both %s and %s fit this file, so neither was used; delete one, or name it %s.",
					filepath.Base(found.path), entry.Name(), filepath.Base(formPath(in.path))))
				return nil
			}
			found = form
		}
	}
	return found
}
