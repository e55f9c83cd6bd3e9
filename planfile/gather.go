package planfile

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"noidle/convert"
	"noidle/internal/safefile"
	"noidle/internal/schema"
)

// formSuffix takes the place of a file's extension in the name of its form.
const formSuffix = ".columns.xlsx"

func formPath(path string) string { return withoutExtension(path) + formSuffix }

// gather loads a plan's file, with its form and its routes file. Given a form, it loads the file that it is for.
func gather(path string, h Hints, anyForm bool) (*input, error) {
	in, err := load(path)
	if err != nil {
		return nil, err
	}
	if in.isForm() {
		h.Form = path
		if in, err = loadDescribed(in); err != nil {
			return nil, err
		}
	}
	in.hints = h.plain()
	if convert.HasColumns(in.book) && in.book.Format > 0 {
		in.passOver(h)
		return in, nil
	}
	form, err := in.loadForm(h.Form, anyForm)
	if err != nil {
		return nil, err
	}
	return in, in.add(form, h.Routes)
}

// passOver is for a result, which holds all that it was made from.
func (in *input) passOver(h Hints) {
	for _, path := range []string{h.Form, h.Routes} {
		if path != "" {
			in.warnings = append(in.warnings, fmt.Sprintf("%s was not used, as this result holds what it was made from. Change that here, or solve the export again.", path))
		}
	}
	if form := formPath(in.path); h.Form == "" && exists(form) {
		in.book.Notes = append(in.book.Notes, fmt.Sprintf("The workbook's own Columns sheet was used, not %s.", filepath.Base(form)))
	}
}

func (in *input) isForm() bool {
	return in.book.Format == 0 && convert.HasColumns(in.book) &&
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
	switch own := convert.HasColumns(in.book); {
	case own && path != "":
		return nil, in.blame(fmt.Errorf("it has a Columns sheet of its own; delete that, or leave out %s", path))
	case own:
		return nil, nil
	case path == "" && exists(formPath(in.path)):
		path = formPath(in.path)
	case path == "" && anyForm && in.book.Format == 0:
		return in.fittingForm(), nil
	case path == "":
		return nil, nil
	}
	form, err := load(path)
	if err == nil && !convert.HasColumns(form.book) {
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

// add joins a form, which may be nil, and a routes file to the book.
func (in *input) add(form *input, routes string) error {
	settings := cmp.Or(form, in)
	routes = cmp.Or(routes, beside(settings.path, convert.Setting(settings.book, schema.RoutesFile)))
	if in.book.Benchmark && (form != nil || routes != "") {
		return in.blame(errors.New("the standard job shop format has no columns, and takes neither a form nor a routes file"))
	}
	if routes != "" {
		if safefile.Same(routes, in.path) {
			return in.blame(errors.New("it is also given as the routes file; leave that out if it holds both orders and routes"))
		}
		other, err := load(routes)
		if err != nil {
			return err
		}
		in.routes, in.hints.RoutesFile = routes, filepath.Base(routes)
		convert.AddRoutes(in.book, other.book, in.hints.RoutesFile)
		in.book.Notes = append(in.book.Notes, fmt.Sprintf("The routes are those of %s.", in.hints.RoutesFile))
	}
	if form != nil {
		in.form = form.path
		convert.AddForm(in.book, form.book, filepath.Base(form.path), time.Now())
		in.book.Notes = append(in.book.Notes, fmt.Sprintf("The columns were read as %s says.", filepath.Base(form.path)))
	}
	return nil
}

// keep finds what the result needs beside the input's sheets. Of the flags, a workbook keeps only those without
// which it would be read in another way and not refused.
func (in *input) keep() error {
	h := in.hints
	changesMeaning := h.Repeats != "" || strings.HasPrefix(strings.ToLower(h.Layout), "choices") || h.Columns[string(schema.Times)] != "" || h.Columns[string(schema.Product)] != ""
	if in.routes == "" && in.form == "" && (!in.isWorkbook || !changesMeaning) {
		return nil
	}
	kept, err := convert.Keep(in.book, h)
	in.kept = &kept
	return in.blame(err)
}
