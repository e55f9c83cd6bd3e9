package planfile

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"noidle/convert"
	"noidle/internal/safefile"
	"noidle/internal/schema"
)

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
	if in.hasColumns && in.book.Format > 0 {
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

// add joins a form, which may be nil, and a routes file with its own form to the book.
func (in *input) add(form *input, routes string) error {
	settings := cmp.Or(form, in)
	routes = cmp.Or(routes, beside(settings.path, convert.Setting(settings.book, schema.RoutesFile)))
	if in.book.Benchmark && (form != nil || routes != "") {
		return in.blame(errors.New("a file in a job shop format has no columns, and takes neither a form nor a routes file"))
	}
	var second *input
	if routes != "" {
		var err error
		if second, err = in.addRoutes(routes); err != nil {
			return err
		}
	}
	if form != nil {
		in.form = form.path
		in.addForm(form, false)
	}
	if second != nil && (form == nil || !safefile.Same(second.path, form.path)) {
		in.routesForm = second.path
		in.addForm(second, true)
	}
	return nil
}

// addRoutes returns the routes file's own form, or nil.
func (in *input) addRoutes(path string) (form *input, err error) {
	other, err := load(path)
	if err == nil && other.isForm() {
		other, err = loadDescribed(other)
	}
	if err != nil {
		return nil, err
	}
	if safefile.Same(other.path, in.path) {
		return nil, in.blame(errors.New("it is also given as the routes file; leave that out if it holds both orders and routes"))
	}
	if form, err = other.loadForm("", false); err != nil {
		return nil, err
	}
	in.routes, in.hints.RoutesFile = other.path, filepath.Base(other.path)
	convert.AddRoutes(in.book, other.book, in.hints.RoutesFile)
	in.book.Notes = append(in.book.Notes, fmt.Sprintf("The routes are those of %s.", in.hints.RoutesFile))
	return form, nil
}

func (in *input) addForm(form *input, ofRoutes bool) {
	name := filepath.Base(form.path)
	convert.AddForm(in.book, form.book, name, ofRoutes, time.Now())
	in.book.Notes = append(in.book.Notes, fmt.Sprintf("The columns were read as %s says.", name))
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
