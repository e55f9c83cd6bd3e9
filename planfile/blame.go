package planfile

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"noidle/internal/plan"
	"noidle/internal/words"
)

// UnclearError is a refusal over a file's headers or layout, which its form can lift.
type UnclearError struct {
	// Path is that of the file, and Routes and Form those that it was read with, if any.
	Path, Routes, Form string
	// Err is the refusal without the advice to use a form.
	Err error
}

func (e UnclearError) Unwrap() error { return e.Err }

func (e UnclearError) Error() string {
	command := "noidle import " + words.Argument(e.Path)
	if e.Routes != "" {
		command += " --routes " + words.Argument(e.Routes)
	}
	if e.Form == "" {
		return fmt.Sprintf("%v\nOr say what the columns mean in a form: %s", e.Err, command)
	}
	if e.Form != formPath(e.Path) {
		command += " --columns " + words.Argument(e.Form)
	}
	return fmt.Sprintf("%v\nSay what the columns mean in %s. To list them there afresh, run: %s --force", e.Err, filepath.Base(e.Form), command)
}

// blame puts the file's name before an error, if there is one, and after it those of the other files that it is about.
func (in *input) blame(err error) error {
	if err == nil {
		return nil
	}
	var elsewhere string
	for i := 0; in.book != nil && i < len(in.book.Sheets); i++ {
		if sheet := in.book.Sheets[i]; sheet.File != "" && strings.Contains(err.Error(), sheet.Name+"!") {
			elsewhere += fmt.Sprintf("\nThe cells of %s are in %s.", sheet.Name, sheet.File)
		}
	}
	err = fmt.Errorf("%s: %w%s", in.path, err, elsewhere)
	// A workbook with a Columns sheet of its own takes no form.
	if _, unclear := errors.AsType[plan.UnclearError](err); unclear && !in.hasColumns {
		return UnclearError{Path: in.path, Routes: in.routes, Form: in.form, Err: err}
	}
	return err
}
