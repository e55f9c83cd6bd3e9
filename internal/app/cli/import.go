package cli

import (
	"github.com/urfave/cli/v2"

	"noidle/internal/safefile"
	"noidle/internal/words"
	"noidle/planfile"
)

func (p *program) importCommand() *cli.Command {
	return &cli.Command{
		Name: "import", ArgsUsage: "FILE", Action: p.importFile,
		Usage:       "write a form in which to say what an export's columns mean",
		UsageText:   "  noidle import export.csv --open\n  noidle import orders.csv --routes routes.xlsx",
		Description: "The form for export.csv is export.columns.xlsx. solve and check use it while it lies beside the file.",
		Flags: append([]cli.Flag{
			toggle("force", "list the columns afresh in a form that is filled in"),
			toggle("open", "open it"),
		}, readingFlags()...),
	}
}

func (p *program) importFile(c *cli.Context) error {
	path, err := oneFile(c)
	if err != nil {
		return err
	}
	form, backup, err := planfile.Import(path, hints(c), c.Bool("force"))
	if err != nil {
		return err
	}
	if backup != "" {
		p.warn(safefile.Kept(form, backup))
	}
	if c.Bool("open") {
		p.openFile(form)
	}
	next := "Fill in its Meaning column and Settings, then run: noidle solve " + words.Argument(path)
	if c.IsSet("columns") {
		next += " --columns " + words.Argument(form)
	}
	return p.print("Wrote "+form, next)
}
