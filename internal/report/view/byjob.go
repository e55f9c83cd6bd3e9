package view

import (
	"noidle/internal/report"
	"noidle/internal/report/delay"
)

// ByJob has a row for each job, in the plan's order.
func ByJob(f *report.Facts, analysis *delay.Analysis) report.Table {
	t := byJob{view: view{f}}
	t.dues, t.priorities = t.hasDueDates(), t.hasPriorities()
	columns := []report.Column{
		{Title: "Job"}, t.timeColumn("Start"), t.timeColumn("Finish"), t.amountColumn("Work"), t.amountColumn("Waiting"),
	}
	if t.dues {
		columns = append(columns, t.timeColumn("Due"), t.amountColumn("Late by"), report.Column{Title: "Status"})
	}
	if t.priorities {
		columns = append(columns, report.Column{Title: "Priority", Right: true})
	}
	why := report.Column{Title: "Why late", Prose: true}
	for i, ofJob := range f.Plan.OwnOfJob {
		if ofJob {
			columns = append(columns, ownColumn(f.Plan.OwnColumns[i], append(columns, why)))
		}
	}
	if late := t.lateJobs(); len(late) > 0 {
		columns = append(columns, why)
		t.whys = make([]string, len(f.Jobs))
		for _, j := range late {
			t.whys[j] = t.lateBy(j) + " late: " + t.why(j, analysis) + "."
		}
	}
	return report.Table{Columns: columns, Len: len(f.Jobs), AppendRow: t.appendRow}
}

type byJob struct {
	view
	dues, priorities bool
	// whys is nil if no job is late.
	whys []string
}

func (t byJob) appendRow(row []report.Cell, j int) []report.Cell {
	job, planned := &t.Jobs[j], &t.Plan.Jobs[j]
	row = append(row, t.job(j), t.brief(t.start(job.Start)), t.brief(t.end(job.End)), t.amount(job.Work), t.amount(t.waiting(j)))
	switch {
	case job.Late > 0:
		row = append(row, t.brief(t.due(j)), alertIf(true, t.amount(job.Late)), alertIf(true, text("late")))
	case planned.HasDue:
		row = append(row, t.brief(t.due(j)), t.amount(0), text("on time"))
	case t.dues:
		row = append(row, text(""), text(""), text(""))
	}
	if t.priorities {
		row = append(row, report.Cell{Kind: report.Number, Number: t.priority(j)})
	}
	for i, ofJob := range t.Plan.OwnOfJob {
		if ofJob {
			row = append(row, t.own(&planned.Steps[0], i))
		}
	}
	if t.whys != nil {
		row = append(row, text(t.whys[j]))
	}
	return row
}

// waiting is the time, from a job's release on, in which its next step could have started as far as the job goes.
func (v view) waiting(j int) (total int64) {
	route := v.Jobs[j].Route
	for i := range route {
		total += route[i].Start - delay.Arrival(v.Facts, &route[i])
	}
	return total
}
