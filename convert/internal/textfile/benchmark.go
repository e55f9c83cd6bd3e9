package textfile

import (
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"noidle/internal/cells"
)

var sizeLine = regexp.MustCompile(`^(\d{1,9})\s+(\d{1,9})$`)

// dataLines yields the lines that are neither empty nor comments, with their index.
func dataLines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		index := 0
		for line := range strings.Lines(text) {
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && !yield(index, line) {
				return
			}
			index++
		}
	}
}

func isBenchmark(text string) bool {
	for _, line := range dataLines(text) {
		return sizeLine.MatchString(line)
	}
	return false
}

// readBenchmark reads the standard job shop format: a line "jobs machines", then a line per job of "machine
// duration" pairs, with machines from 0. It gives a table of pairs whose rows are the file's lines, with
// jobs named from J1 and machines from M0.
func readBenchmark(text string) (*cells.Book, error) {
	var faults cells.Faults
	var rows [][]cells.Cell
	var jobs, machines, found, operations, longest int
	top := -1
	for index, line := range dataLines(text) {
		rows = append(rows, make([][]cells.Cell, index+1-len(rows))...)
		if top < 0 {
			size := strings.Fields(line)
			jobs, _ = strconv.Atoi(size[0])
			machines, _ = strconv.Atoi(size[1])
			top = index
			continue
		}
		found++
		row := []cells.Cell{{Value: "J" + strconv.Itoa(found)}}
		for field := range strings.FieldsSeq(line) {
			if row = append(row, cells.Cell{Value: field}); operations+len(row)/2 > cells.MaxOperations {
				return nil, cells.ErrTooLarge
			}
		}
		if err := nameMachines(row[1:], machines); err != nil {
			faults.Add("line %d: %v", index+1, err)
		}
		rows[index], operations, longest = row, operations+len(row)/2, max(longest, len(row)/2)
	}
	if machines > cells.MaxMachines {
		return nil, fmt.Errorf("line %d: %d machines are too many; the most is %d", top+1, machines, cells.MaxMachines)
	}
	if found != jobs || found == 0 {
		faults.Add("line %d: announces %d jobs, but %d follow; the format needs one line for each job", top+1, jobs, found)
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	rows[top] = []cells.Cell{{Value: "Job"}}
	for range longest {
		rows[top] = append(rows[top], cells.Cell{Value: "Machine"}, cells.Cell{Value: "Duration"})
	}
	list := [][]cells.Cell{{{Value: "Machine"}}}
	for m := range machines {
		list = append(list, []cells.Cell{{Value: "M" + strconv.Itoa(m)}})
	}
	return &cells.Book{Benchmark: true, Sheets: []*cells.Sheet{{Rows: rows}, {Name: "Machines", Rows: list}}}, nil
}

// nameMachines checks a job's pairs and gives the machines their names.
func nameMachines(pairs []cells.Cell, machines int) error {
	if len(pairs)%2 != 0 {
		return fmt.Errorf("has %d numbers; a job needs pairs of machine and duration", len(pairs))
	}
	for i := 0; i < len(pairs); i += 2 {
		m, err := strconv.Atoi(pairs[i].Value)
		if err != nil || m < 0 || m >= machines {
			return fmt.Errorf("machine %.20q is not a number from 0 to %d", pairs[i].Value, machines-1)
		}
		if d, err := strconv.ParseFloat(pairs[i+1].Value, 64); err != nil || !(d >= 0) {
			return fmt.Errorf("duration %.20q is not a number of 0 or more", pairs[i+1].Value)
		}
		pairs[i].Value, pairs[i+1].Kind = "M"+strconv.Itoa(m), cells.Number
	}
	return nil
}
