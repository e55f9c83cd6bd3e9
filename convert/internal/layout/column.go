package layout

import (
	"cmp"
	"slices"

	"noidle/convert/internal/header"
	"noidle/internal/cells"
	"noidle/internal/schema"
)

// Column is a column with a header.
type Column struct {
	header.Header
	Ref   cells.Ref
	index int
	role  schema.Role
	// named is set when --column or the Columns sheet gave the role, and byFlag when the flag did.
	named, byFlag bool
	// isProduct is set for the columns by which orders and routes are joined. On the routes, its role is Job.
	isProduct bool
	// look, if set, gives the cells of a column that stands for its origins in other tables.
	look    func(row int) Field
	origins []*Column
}

type clash struct {
	role schema.Role
	a, b *Column
}

// inSeries puts the columns of steps in the order of their numbers, if they all have one.
func inSeries(columns []*Column) []*Column {
	if !slices.ContainsFunc(columns, func(c *Column) bool { return !c.Numbered || c.Number() == 0 }) {
		slices.SortStableFunc(columns, func(a, b *Column) int { return cmp.Compare(a.Number(), b.Number()) })
	}
	return columns
}

func headersOf(columns []*Column) (headers []string) {
	for _, c := range columns {
		headers = append(headers, c.Text)
	}
	return headers
}

func quotedHeaders(columns []*Column) (headers []string) {
	for _, c := range columns {
		headers = append(headers, quote(c.Text))
	}
	return headers
}
