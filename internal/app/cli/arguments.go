package cli

import (
	"errors"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// arrange puts arguments in the one order that urfave/cli reads: the command, its flags, then the files.
func arrange(app *cli.App, args []string) ([]string, error) {
	flags, words, err := split(app, args)
	if err != nil {
		return nil, err
	}
	if len(words) > 0 && words[0] == "help" {
		flags, words = []string{"--help"}, words[1:]
	}
	asks := func(names ...string) bool {
		return slices.ContainsFunc(flags, func(flag string) bool { return slices.Contains(names, flag) })
	}
	switch {
	case asks("--version", "-version", "-v"), len(words) == 1 && words[0] == "version":
		return []string{"--version"}, nil
	case len(words) == 0 && (len(flags) == 0 || asks("--help", "-help", "-h")):
		return []string{"--help"}, nil
	}
	command := app.Command("solve")
	if len(words) > 0 {
		if named := app.Command(words[0]); named != nil {
			command, words = named, words[1:]
		} else if isBareWord(words[0]) {
			return nil, usagef("%q is neither a command nor a file%s", words[0], suggest(words[0], commandNames(app)))
		}
	}
	if asks("--help", "-help", "-h") {
		return []string{command.Name, "--help"}, nil
	}
	for _, flag := range flags {
		if known, _ := lookUp(flagName(flag), command); !known {
			return nil, usagef("%s has no flag --%s", command.Name, flagName(flag))
		}
	}
	return slices.Concat([]string{command.Name}, flags, []string{"--"}, words), nil
}

// split separates flags, with their values, from the other words.
func split(app *cli.App, args []string) (flags, words []string, err error) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			return flags, append(words, args[i+1:]...), nil
		}
		if !strings.HasPrefix(arg, "-") || arg == "-" {
			words = append(words, arg)
			continue
		}
		known, takesValue := lookUp(flagName(arg), app.Commands...)
		switch {
		case !known:
			return nil, nil, usagef("there is no flag %s%s", arg, suggest("--"+flagName(arg), flagNames(app.Commands...)))
		case !takesValue || strings.Contains(arg, "="):
			flags = append(flags, arg)
		case i+1 == len(args) || strings.HasPrefix(args[i+1], "--") || args[i+1] == "":
			return nil, nil, usagef("%s needs a value after it", arg)
		default:
			i++
			flags = append(flags, arg+"="+args[i])
		}
	}
	return flags, words, nil
}

func flagName(arg string) string {
	name, _, _ := strings.Cut(strings.TrimLeft(arg, "-"), "=")
	return name
}

func lookUp(name string, commands ...*cli.Command) (known, takesValue bool) {
	all := []cli.Flag{cli.HelpFlag, cli.VersionFlag}
	for _, command := range commands {
		all = append(all, command.Flags...)
	}
	for _, flag := range all {
		if slices.Contains(flag.Names(), name) {
			_, isToggle := flag.(*cli.BoolFlag)
			return true, !isToggle
		}
	}
	return false, false
}

func isBareWord(word string) bool {
	_, err := os.Stat(word)
	return err != nil && !strings.ContainsAny(word, `./\`)
}

func commandNames(app *cli.App) (names []string) {
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	return names
}

func flagNames(commands ...*cli.Command) (names []string) {
	for _, command := range commands {
		for _, flag := range command.Flags {
			names = append(names, "--"+flag.Names()[0])
		}
	}
	return names
}

func suggest(typed string, names []string) string {
	distance := func(name string) int { return smetrics.WagnerFischer(typed, name, 1, 1, 1) }
	nearest := slices.MinFunc(names, func(a, b string) int { return distance(a) - distance(b) })
	if distance(nearest) > 2 {
		return ""
	}
	return "; did you mean " + nearest + "?"
}

func oneFile(c *cli.Context) (string, error) {
	switch c.NArg() {
	case 0:
		return "", usagef("%[1]s needs a file, as in: noidle %[1]s plan.xlsx", c.Command.Name)
	case 1:
		return c.Args().First(), nil
	}
	return "", usagef("%s takes one file, but got %q; put quotes around a name with spaces", c.Command.Name, c.Args().Slice())
}

// parseTimeLimit takes a plain number as seconds.
func parseTimeLimit(text string) (time.Duration, error) {
	spelled := text
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		spelled += "s"
	}
	limit, err := time.ParseDuration(spelled)
	if err != nil || limit <= 0 {
		return 0, usagef("--time-limit %s is not a time above zero; type it as 30s or 5m", text)
	}
	return limit, nil
}

// columns collects the values of --column.
type columns map[string]string

func (c columns) String() string { return "" }

func (c columns) Set(text string) error {
	meaning, header, _ := strings.Cut(text, "=")
	meaning = strings.ToLower(strings.TrimSpace(meaning))
	switch earlier := c[meaning]; {
	case meaning == "" || header == "":
		return errors.New(`type it as duration="Run hrs"`)
	case earlier != "" && meaning == "own":
		header = earlier + "," + header
	case earlier != "":
		return errors.New(meaning + " is given twice")
	}
	c[meaning] = header
	return nil
}
