package intake

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
	"noidle/internal/words"
)

// job is a job being read.
type job struct {
	name string
	// entries index Routes.Entries, in route order once sorted. headings are its rows without a step.
	entries, headings []int
	steps             []step
	release, due      datum
	priority          value.Ratio
	// quantity is the job's one Quantity, once a step has needed it.
	quantity *layout.Field
}

// step is an operation that remains to be done.
type step struct {
	entry   *layout.Entry
	machine int
	time    value.Ratio
	// The parts of the time, as plan.Step has them.
	quantity, perPiece, setup float64
}

// leftOut gathers the cells and jobs that are not scheduled, for the notes.
type leftOut struct {
	done        int
	zeros, jobs []string
	doneEarly   []string
}

func (in *intake) readJobs() {
	in.setAsideUnusable()
	jobs := in.groupEntries()
	var left leftOut
	in.jobs = jobs[:0]
	for _, j := range jobs {
		in.sortSteps(j)
		in.readSteps(j, &left)
		in.readWholeJob(j)
		if len(j.steps) > 0 {
			in.jobs = append(in.jobs, j)
		} else {
			left.jobs = append(left.jobs, j.name)
		}
	}
	in.noteLeftOut(left)
}

// groupEntries gathers each job's entries, wherever in the table they stand.
func (in *intake) groupEntries() []*job {
	var jobs []*job
	var respelt []string
	index := map[string]int{}
	previous, j := layout.Field{}, 0
	for i := range in.routes.Entries {
		if f := in.routes.Entries[i].Job; f.Cell != previous.Cell {
			previous = f
			name := in.jobName(f)
			key := value.Key(name)
			var known bool
			if j, known = index[key]; !known {
				j, index[key], jobs = len(jobs), len(jobs), append(jobs, &job{name: name})
			} else if jobs[j].name != name {
				respelt = append(respelt, f.Quoted()+" in "+f.Ref.Address())
			}
		}
		jobs[j].entries = append(jobs[j].entries, i)
	}
	for _, heading := range in.routes.Headings {
		if j, known := index[value.Key(heading.Job.Value)]; known {
			jobs[j].headings = append(jobs[j].headings, heading.Row)
		}
	}
	if len(respelt) > 0 {
		in.routes.Notef("Taken as an earlier job whose name differs only in case or spacing: %s.", words.List(respelt))
	}
	in.noteSplitJobs(jobs, index)
	return jobs
}

// noteSplitJobs points out a name that is another job's but for a stray mark, which would cut a route in two.
func (in *intake) noteSplitJobs(jobs []*job, index map[string]int) {
	var pairs []string
	for _, j := range jobs {
		if bare := strings.Trim(j.name, `.,;:*'"?!`); bare != j.name {
			if other, known := index[value.Key(bare)]; known {
				pairs = append(pairs, fmt.Sprintf("%q and %q (%s)", jobs[other].name, j.name, in.routes.Entries[j.entries[0]].Job.Ref))
			}
		}
	}
	if len(pairs) > 0 {
		in.routes.Notef("Taken as different jobs, though one may be a slip: %s.", words.List(pairs))
	}
}

func (in *intake) jobName(f layout.Field) string {
	switch f.Kind {
	case cells.Error:
		f.Fault(in.faults, "job", value.ErrorCell(f.Cell))
	case cells.Date:
		if date, err := in.locale.Date(f.Cell); err == nil {
			return strings.TrimSuffix(date.At.Format("2006-01-02 15:04"), " 00:00")
		}
	}
	return value.Trim(f.Value)
}

// stepField is the cell that holds an entry's step number.
func (in *intake) stepField(e *layout.Entry) layout.Field {
	if c := in.routes.Column(schema.Step); c != nil {
		return in.routes.In(e.Row, c)
	}
	return layout.Field{Cell: e.Step, Ref: e.Duration.Ref}
}

// sortSteps puts a job's entries in the order of their step numbers, if it has any.
func (in *intake) sortSteps(j *job) {
	entries := in.routes.Entries
	if !slices.ContainsFunc(j.entries, func(i int) bool { return !value.Blank(entries[i].Step) }) {
		return
	}
	type numbered struct {
		entry  int
		number value.Ratio
	}
	list := make([]numbered, 0, len(j.entries))
	for _, i := range j.entries {
		f := in.stepField(&entries[i])
		if number, err := layout.StepNumber(f.Cell); f.Blank() {
			in.faults.At(f.Ref, "the step is blank, but other steps of job %q have numbers; number them all, or none", j.name)
		} else if err != nil {
			in.faults.At(f.Ref, "step %s is not a number; type its place in the route, such as 10, 20, 30", f.Quoted())
		} else {
			list = append(list, numbered{i, number})
		}
	}
	slices.SortStableFunc(list, func(a, b numbered) int { return a.number.Compare(b.number) })
	for k, n := range list {
		if f := in.stepField(&entries[n.entry]); k > 0 && n.number == list[k-1].number {
			in.faults.At(f.Ref, "job %q has step %s twice, here and in %s; give each step a number of its own",
				j.name, value.Trim(f.Value), in.stepField(&entries[list[k-1].entry]).Ref.Address())
		}
		if len(list) == len(j.entries) {
			j.entries[k] = n.entry
		}
	}
}

func (in *intake) readSteps(j *job, left *leftOut) {
	j.steps = make([]step, 0, len(j.entries))
	doneColumn, noIdleColumn := in.routes.Column(schema.Done), in.routes.Column(schema.NoIdle)
	for _, i := range j.entries {
		e := &in.routes.Entries[i]
		if f := in.routes.In(e.Row, doneColumn); in.isDone(f) {
			if left.done++; len(j.steps) > 0 {
				left.doneEarly = append(left.doneEarly, f.Ref.String())
			}
			// Its machine stays in the plan, so that ticking off work cannot change which are no-idle.
			if in.machines.sheet == "" && !e.Machine.Blank() {
				in.machine(e.Machine)
			}
			continue
		}
		m, known := in.machine(e.Machine)
		if known {
			in.setNoIdle(m, in.routes.In(e.Row, noIdleColumn))
		}
		if s := (step{entry: e, machine: m}); in.timeStep(j, &s) && s.time.Num == 0 {
			left.zeros = append(left.zeros, in.place(in.timeRef(e)))
		} else {
			in.ledger.enter(schema.Work, s.time, in.timeRef(e))
			j.steps = append(j.steps, s)
		}
	}
}

// isDone also takes the date on which a step was finished for a yes.
func (in *intake) isDone(f layout.Field) bool {
	if f.Blank() {
		return false
	}
	done, err := value.YesNo(f.Cell)
	if err != nil {
		if _, notDate := (value.Locale{DayFirst: true}).Date(f.Cell); notDate == nil {
			return true
		}
		f.Fault(in.faults, "Done", err)
	}
	return done
}

// place names a cell, or a line of a file that has no columns.
func (in *intake) place(ref cells.Ref) string {
	if in.book.Benchmark {
		return "line " + strconv.Itoa(ref.Row+1)
	}
	return ref.String()
}

func (in *intake) noteLeftOut(left leftOut) {
	if left.done == 1 {
		in.routes.Notef("1 step is marked Done and left out.")
	} else if left.done > 1 {
		in.routes.Notef("%d steps are marked Done and left out.", left.done)
	}
	if len(left.doneEarly) > 0 {
		in.routes.Notef("Marked Done although an earlier step of the job is not: %s.", words.List(left.doneEarly))
	}
	if len(left.zeros) > 0 {
		in.routes.Notef("Skipped, since the duration is zero: %s.", words.List(left.zeros))
	}
	if len(left.jobs) > 0 {
		in.routes.Notef("No work is left for: %s.", words.List(left.jobs))
	}
}
