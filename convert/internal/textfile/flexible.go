package textfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"noidle/internal/cells"
	"noidle/internal/words"
)

var (
	flexibleFormat = jobFormat{firstMachine: 1, hasChoices: true, read: readChoices}
	errLineEnds    = errors.New("the line ends too soon; the format needs one line for each job")
)

// numbers is the rest of a line.
type numbers string

// next is empty at the end of the line.
func (n *numbers) next() string {
	rest := strings.TrimLeftFunc(string(*n), unicode.IsSpace)
	end := strings.IndexFunc(rest, unicode.IsSpace)
	if end < 0 {
		end = len(rest)
	}
	*n = numbers(rest[end:])
	return rest[:end]
}

func (n *numbers) count(of string, most int) (int, error) {
	field := n.next()
	count, err := strconv.Atoi(field)
	switch {
	case field == "":
		return 0, errLineEnds
	case err != nil || count < 1 || count > most:
		return 0, fmt.Errorf("the count of %s, %.20q, is not a number from 1 to %d", of, field, most)
	}
	return count, nil
}

// readChoices reads a job in the flexible job shop format (.fjs): the count of steps, then for each step the count
// of its machines and as many pairs of machine and duration, with machines from 1. The times go in the Machine cells.
func readChoices(line string, machines int) (pairs []cells.Cell, err error) {
	rest := numbers(line)
	steps, err := rest.count("steps", cells.MaxOperations)
	if err != nil {
		return nil, err
	}
	for step := range steps {
		choices, err := rest.step(machines)
		if err != nil {
			return pairs, fmt.Errorf("step %d of %d: %w", step+1, steps, err)
		}
		pairs = append(pairs, cells.Cell{Value: choices}, cells.Cell{})
	}
	if extra := rest.next(); extra != "" {
		return pairs, fmt.Errorf("%.20q follows the last step; the line's first number, %d, is its count of steps", extra, steps)
	}
	return pairs, nil
}

// step gives the choices as a planner would type them: M1 (30) or M2 (45).
func (n *numbers) step(machines int) (string, error) {
	count, err := n.count("machines", min(machines, cells.MaxMachines))
	if err != nil {
		return "", err
	}
	var names, choices []string
	for range count {
		machine, duration := n.next(), n.next()
		if duration == "" {
			return "", errLineEnds
		}
		name, time, err := readPair(machine, duration, 1, machines)
		if err != nil {
			return "", err
		}
		if slices.Contains(names, name) {
			return "", fmt.Errorf("machine %s is listed twice; keep one of its times", machine)
		}
		if time == 0 && count > 1 {
			return "", fmt.Errorf("it would take no time on machine %s; give its time there, or leave that machine out", machine)
		}
		names, choices = append(names, name), append(choices, name+" ("+words.Number(time)+")")
	}
	return strings.Join(choices, " or "), nil
}
