package cells

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noidle/internal/words"
)

// Ref is the place of a cell. Row and Col count from 0. Sheet is empty in a text file.
type Ref struct {
	Sheet    string
	Row, Col int
}

// Address is the cell's name without its sheet, such as B7.
func (r Ref) Address() string {
	letters := ""
	for n := r.Col + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(r.Row+1)
}

func (r Ref) String() string {
	if r.Sheet == "" {
		return r.Address()
	}
	return r.Sheet + "!" + r.Address()
}

// Faults collects what is wrong with a file, so that the planner can mend it all in one go.
type Faults struct {
	listed []fault
	count  int
}

type fault struct {
	ref  Ref
	text string
}

// At records a fault of one cell. The message says what is wrong and how to fix it.
func (f *Faults) At(ref Ref, format string, args ...any) {
	if len(f.listed) == words.MaxLines {
		f.count++
	} else if next := (fault{ref, ref.String() + ": " + fmt.Sprintf(format, args...)}); !slices.Contains(f.listed, next) {
		f.listed, f.count = append(f.listed, next), f.count+1 // one cell may serve several steps
	}
}

// Add records a fault that belongs to no single cell.
func (f *Faults) Add(format string, args ...any) {
	if f.count++; len(f.listed) < words.MaxLines {
		f.listed = append(f.listed, fault{text: fmt.Sprintf(format, args...)})
	}
}

// Count is the number of faults so far.
func (f *Faults) Count() int { return f.count }

// Err returns the faults as an error, or nil if there are none.
func (f *Faults) Err() error {
	if f.count == 0 {
		return nil
	}
	return f
}

// Error reads well after a file name and a colon.
func (f *Faults) Error() string {
	inReadingOrder := func(a, b fault) int {
		return cmp.Or(strings.Compare(a.ref.Sheet, b.ref.Sheet), a.ref.Row-b.ref.Row, a.ref.Col-b.ref.Col)
	}
	var lines []string
	for _, fault := range slices.SortedStableFunc(slices.Values(f.listed), inReadingOrder) {
		lines = append(lines, fault.text)
	}
	return strings.Join(words.Lines(words.Count(f.count, "problem"), lines, f.count), "\n")
}
