package planfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"noidle/convert"
	"noidle/internal/plan"
	"noidle/internal/safefile"
	"noidle/internal/schema"
	"noidle/internal/seal"
	"noidle/templates"
	"noidle/xlsx"
)

// Import writes the form in which a planner says what a file's columns mean, beside the file or to h.Form. With
// afresh it replaces one that has been filled in, takes over what that says, and keeps it as a backup.
func Import(path string, h Hints, afresh bool) (written, backup string, err error) {
	in, err := load(path)
	if err != nil {
		return "", "", err
	}
	written, in.hints = cmp.Or(h.Form, formPath(path)), h.plain()
	if err := in.refuseImport(written); err != nil {
		return "", "", err
	}
	isFilled := func() bool { return !seal.Intact(safefile.Content(written)) }
	var old *input
	if exists(written) && isFilled() && !afresh {
		return "", "", fmt.Errorf("%s has been filled in, and was left as it is; add --force to list the columns afresh, which keeps what it says", written)
	} else if exists(written) {
		old, _ = in.loadForm(written, false) // one that cannot be read is only kept
	}
	if old != nil && !old.hasColumns {
		old = nil
	}
	workbook, err := in.drawForm(old, h.Routes, written)
	if err != nil {
		return "", "", err
	}
	backups, err := safefile.Replace(safefile.File{Path: written, Write: safefile.Bytes(workbook), Precious: isFilled})
	return written, backups[written], err
}

func (in *input) refuseImport(target string) error {
	switch {
	case in.book.Benchmark:
		return in.blame(errors.New("a file in a job shop format has no columns, and needs no form"))
	case in.isForm():
		return in.blame(errors.New("this is a form already; fill it in, and solve it"))
	case in.hasColumns:
		return in.blame(errors.New("it has a Columns sheet of its own; say there what the columns mean"))
	case !strings.EqualFold(filepath.Ext(target), ".xlsx") || safefile.Same(target, in.path):
		return fmt.Errorf("cannot write %s: the form is a workbook of its own; name it %s", target, formPath(in.path))
	}
	return nil
}

func (in *input) drawForm(old *input, routes, target string) ([]byte, error) {
	var start string
	if old != nil {
		start = convert.Setting(old.book, schema.Start)
	}
	if err := in.add(old, routes); err != nil {
		return nil, err
	}
	if in.routes != "" && safefile.Same(target, in.routes) {
		return nil, fmt.Errorf("cannot write %s: it is the routes file; choose another name", target)
	}
	content, err := convert.NewForm(in.book, in.hints)
	if err != nil {
		return nil, in.blame(err)
	}
	if _, isText := content.Settings[schema.Start].(string); isText && start != "" {
		content.Settings[schema.Start] = start // "today" stays a word
	}
	content.Settings[schema.File] = nameFrom(target, in.path)
	if in.routes != "" {
		content.Settings[schema.RoutesFile] = nameFrom(target, in.routes)
	}
	var workbook bytes.Buffer
	if err := xlsx.WriteInput(&workbook, templates.Form(content)); err != nil {
		return nil, err
	}
	return seal.Zip(workbook.Bytes()), nil
}

// nameFrom is the name by which one file finds another.
func nameFrom(from, path string) string {
	folder, _ := filepath.Abs(filepath.Dir(from))
	whole, _ := filepath.Abs(path)
	if name, err := filepath.Rel(folder, whole); err == nil {
		return name
	}
	return whole
}

// ListsOrdersFor reports whether one file is no plan on its own, but is with the other as its routes.
func ListsOrdersFor(orders, routes string) bool {
	isUnclear := func(h Hints) bool {
		in, err := gather(orders, h, true)
		if err != nil {
			return true
		}
		_, err = convert.ReadPlan(in.book, in.hints)
		_, unclear := errors.AsType[plan.UnclearError](err)
		return unclear
	}
	alone, err := gather(orders, Hints{}, true)
	return err == nil && alone.routes != "" && safefile.Same(alone.routes, routes) || isUnclear(Hints{}) && !isUnclear(Hints{Routes: routes})
}
