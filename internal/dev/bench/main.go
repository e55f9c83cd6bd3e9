// Command bench runs noidle's solver and OR-Tools CP-SAT in turn on the same plans, checks both sides'
// schedules and prints Markdown tables. See docs/benchmarks.md.
package main

import (
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"
)

type settings struct {
	folder, rows, python string
	noIdle               int
	every, from, threads int
	limit                time.Duration
}

func main() {
	var s settings
	flag.StringVar(&s.folder, "instances", "", "`folder` of instances in the standard text format, searched with its subfolders")
	flag.StringVar(&s.rows, "rows", "", "comma-separated `names` of rows (default all): "+strings.Join(rowNames(), ", "))
	flag.IntVar(&s.noIdle, "no-idle", -1, "run every instance in the folder, with its first `k` machines no-idle, instead of the rows")
	flag.IntVar(&s.every, "every", 1, "take every `n`th plan of a row")
	flag.IntVar(&s.from, "from", 0, "skip the first `n` plans of a row")
	flag.IntVar(&s.threads, "threads", 2, "threads for each solver")
	flag.DurationVar(&s.limit, "time-limit", 10*time.Second, "time for each solver on each plan")
	flag.StringVar(&s.python, "python", "python3", "a Python with requirements.txt installed; empty to run without CP-SAT")
	flag.Parse()
	if err := run(s); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(s settings) error {
	if s.every < 1 || s.from < 0 || s.threads < 1 || s.limit <= 0 {
		return fmt.Errorf("-every, -threads and -time-limit must be positive, and -from not negative")
	}
	runtime.GOMAXPROCS(s.threads)
	library, err := openLibrary(s.folder)
	if err != nil {
		return err
	}
	chosen, err := chooseRows(s)
	if err != nil {
		return err
	}
	var rival *cpSAT
	if s.python != "" {
		if rival, err = startCPSAT(s.python); err != nil {
			return err
		}
		defer rival.stop()
	}
	for _, r := range chosen {
		if err := runRow(r, library, rival, s); err != nil {
			return fmt.Errorf("row %s: %w", r.name, err)
		}
	}
	return nil
}

func chooseRows(s settings) ([]row, error) {
	if s.noIdle >= 0 {
		return []row{folderRow(s.noIdle)}, nil
	}
	if s.rows == "" {
		return rows, nil
	}
	var chosen []row
	for name := range strings.SplitSeq(s.rows, ",") {
		at := slices.Index(rowNames(), name)
		if at < 0 {
			return nil, fmt.Errorf("no row is called %q; the rows are %s", name, strings.Join(rowNames(), ", "))
		}
		chosen = append(chosen, rows[at])
	}
	return chosen, nil
}

func runRow(r row, l *library, rival *cpSAT, s settings) error {
	plans, err := r.plans(l)
	if err != nil {
		return err
	}
	fmt.Printf("\n## %s: %s\n\n%s\n", r.name, r.title, tableHeader)
	var matches []match
	for i := s.from; i < len(plans); i += s.every {
		m := match{namedPlan: plans[i]}
		if m.ours, err = runOurs(m.problem, s.limit, r.defaultBudget); err != nil {
			return fmt.Errorf("%s: noidle: %w", m.name, err)
		}
		if rival != nil && !r.defaultBudget {
			if m.theirs, err = rival.run(m.problem, s); err != nil {
				return fmt.Errorf("%s: CP-SAT: %w", m.name, err)
			}
		}
		fmt.Println(m.line())
		if err := m.contradiction(); err != nil {
			return err
		}
		matches = append(matches, m)
	}
	fmt.Printf("\n%s\n", summary(matches))
	return nil
}
