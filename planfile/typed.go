package planfile

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"noidle/internal/cells"
	"noidle/internal/wallclock"
	"noidle/internal/words"
)

// dropped is what was typed on a workbook's result sheets and will not be on the new ones.
type dropped struct {
	// lines name each cell with its text.
	lines []string
	// possible is set if there may be more, which cannot be told from deleted rows or cannot be read.
	possible bool
}

// droppedTyping finds the typing that a solve does not use. It asks used about cells, never about comments.
func droppedTyping(book *cells.Book, used func(cells.Ref) bool) (d dropped) {
	for _, sheet := range book.Sheets {
		typed, err := sheet.Typed()
		d.possible = d.possible || err != nil
		for _, t := range typed {
			switch {
			case t.Kind == cells.Possible:
				d.possible = true
			case t.Kind != cells.InCell && t.Kind != cells.InColumn || !used(t.Ref):
				d.lines = append(d.lines, describeTyping(t, book.Date1904))
			}
		}
	}
	return d
}

func (d dropped) exists() bool { return len(d.lines) > 0 || d.possible }

// warnings names what is dropped from a file, if anything is.
func (d dropped) warnings(path string) []string {
	if len(d.lines) == 0 {
		return nil
	}
	heading := fmt.Sprintf("What was typed on the result sheets of %s was not used, and is not in the new result:", filepath.Base(path))
	return []string{strings.Join(words.Lines(heading, d.lines, len(d.lines)), "\n")}
}

func describeTyping(t cells.Typing, date1904 bool) string {
	text := strconv.Quote(shown(t.Cell, date1904))
	switch {
	case t.Kind == cells.InSheet:
		return t.Ref.Sheet + ": one or more cells"
	case t.Kind == cells.InColumn:
		return fmt.Sprintf("%s, column %s: one or more cells", t.Ref.Sheet, cells.Letter(t.Ref.Col))
	case t.Kind == cells.InComment:
		text = "the comment " + text
	case t.Kind == cells.InDrawing && t.Cell.Value == "":
		text = "a chart, picture or shape"
	case t.Kind == cells.InDrawing:
		text = "the text box " + text
	case t.Cell.Value == cells.Uncalculated:
		text = "a formula"
	}
	return t.Ref.String() + ": " + text
}

// shown is a cell's text on one short line.
func shown(cell cells.Cell, date1904 bool) string {
	const longest, lastDate = 200, 2_958_465
	days, err := strconv.ParseFloat(cell.Value, 64)
	if seconds := int64(math.Round(days * wallclock.SecondsPerDay)); err == nil && 0 <= days && days <= lastDate {
		switch cell.Kind {
		case cells.Date:
			return wallclock.Show(time.Unix(cells.Epoch(date1904).Unix()+seconds, 0).UTC())
		case cells.Time:
			return fmt.Sprintf("%d:%02d", seconds/3600, seconds/60%60)
		}
	}
	return words.Clip(strings.Join(strings.Fields(cell.Value), " "), longest)
}
