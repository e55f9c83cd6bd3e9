package cli

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"noidle/internal/form"
	"noidle/internal/safefile"
	"noidle/internal/seal"
	"noidle/internal/words"
	"noidle/samples"
	"noidle/templates"
	"noidle/xlsx"
)

const templateName = "plan.xlsx"

func (p *program) templateCommand() *cli.Command {
	list := "Samples:"
	for _, name := range samples.Names() {
		list += fmt.Sprintf("\n  %-17s%s", name, samples.Description(name))
	}
	return &cli.Command{
		Name: "template", ArgsUsage: "[FILE]", Action: p.template,
		Usage:       "write a workbook to fill in (" + templateName + "), or a sample",
		UsageText:   "  noidle template\n  noidle template --orders\n  noidle template week.xlsx --sample week --open",
		Description: list,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "sample", Usage: "fill it with the sample `NAME`"},
			toggle("orders", "with Orders and Routes in the place of Jobs"),
			toggle("force", "overwrite the file if it exists"),
			toggle("open", "open it"),
		},
	}
}

func (p *program) template(c *cli.Context) error {
	path, err := templatePath(c)
	if err != nil {
		return err
	}
	book, next := templates.Blank(), "Fill it in, then run"
	switch {
	case c.Bool("orders") && c.IsSet("sample"):
		return usagef("--orders writes a blank workbook; for a filled one, give just --sample orders")
	case c.Bool("orders"):
		book = templates.BlankOrders()
	case c.IsSet("sample"):
		content, err := samples.Load(c.String("sample"))
		if err != nil {
			return usageError(err.Error())
		}
		book, next = templates.Filled(content), "To solve it, run"
	}
	if _, err := os.Lstat(path); err == nil && !c.Bool("force") {
		return fmt.Errorf("%s already exists and was left as it is; give another name, or add --force to overwrite it", path)
	}
	backup, err := writeTemplate(path, book)
	if err != nil {
		return err
	}
	if backup != "" {
		p.warn(safefile.Kept(path, backup))
	}
	if c.Bool("open") {
		p.openFile(path)
	}
	return p.print("Wrote "+path, next+": noidle solve "+words.Argument(path))
}

func templatePath(c *cli.Context) (string, error) {
	if c.NArg() == 0 {
		return templateName, nil
	}
	path, err := oneFile(c)
	if info, statErr := os.Stat(path); statErr == nil && info.IsDir() {
		return filepath.Join(path, templateName), nil
	}
	switch extension := filepath.Ext(path); {
	case err != nil || strings.EqualFold(extension, ".xlsx"):
		return path, err
	case extension == "":
		return path + ".xlsx", nil
	}
	return "", usagef("the template is a workbook, so its name must end in .xlsx, unlike %s", path)
}

// writeTemplate returns the name of the backup, if it replaces a file that may hold a planner's work.
func writeTemplate(path string, book form.Book) (backup string, err error) {
	var workbook bytes.Buffer
	if err := xlsx.WriteInput(&workbook, book); err != nil {
		return "", err
	}
	backups, err := safefile.Replace(safefile.File{Path: path, Write: safefile.Bytes(seal.Zip(workbook.Bytes())), Precious: func() bool {
		return !seal.Intact(safefile.Content(path))
	}})
	return backups[path], err
}

// doubleClick opens the template of an earlier double click, or else a new one.
func (p *program) doubleClick() error {
	path, err := findOrWriteTemplate(p.templateFolders())
	if err != nil {
		return err
	}
	p.openFile(path)
	return p.print("Your plan is " + path + ". Fill it in, save it, and drop it on noidle.")
}

func findOrWriteTemplate(folders []string) (string, error) {
	for _, folder := range folders {
		path := filepath.Join(folder, templateName)
		if _, err := os.Lstat(path); err == nil {
			return path, nil
		}
	}
	failures := []error{errors.New("found no folder for the template; move noidle to a folder of your own")}
	for _, folder := range folders {
		path := filepath.Join(folder, templateName)
		_, err := writeTemplate(path, templates.Blank())
		if err == nil {
			return path, nil
		}
		failures = append(failures, err)
	}
	return "", errors.Join(failures...)
}
