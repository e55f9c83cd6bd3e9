package cli

import (
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"noidle/planfile"
)

// solveDropped solves each file of a drop, which has no flags. Two files may be orders and their routes.
func (p *program) solveDropped(c *cli.Context, options planfile.Options) error {
	options.KeepOrderIfEdited, options.AnyForm = true, true
	paths := c.Args().Slice()
	for i := 0; len(paths) == 2 && i < 2 && options.Routes == ""; i++ {
		if planfile.ListsOrdersFor(paths[i], paths[1-i]) {
			paths, options.Routes = paths[i:i+1], paths[1-i]
		}
	}
	var failures []error
	for _, path := range paths {
		err := p.solveFile(c, path, options)
		if unclear, ok := errors.AsType[planfile.UnclearError](err); ok {
			err = p.offerForm(unclear, options.Hints)
		}
		failures = append(failures, err)
	}
	return errors.Join(failures...)
}

// offerForm opens the form of a file that was refused, and writes it first if there is none.
func (p *program) offerForm(refusal planfile.UnclearError, h planfile.Hints) error {
	form := refusal.Form
	if form == "" {
		var err error
		if form, _, err = planfile.Import(refusal.Path, h, false); err != nil {
			return refusal
		}
	}
	p.openFile(form)
	return fmt.Errorf("%w\nSay what the columns mean in %s, which has been opened; then save it, and drop it on noidle", refusal.Err, form)
}
