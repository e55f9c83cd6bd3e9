package digest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"noidle/internal/cells"
)

func number(x float64) cells.Cell {
	return cells.Cell{Value: strconv.FormatFloat(x, 'g', -1, 64), Kind: cells.Number}
}

func text(s string) cells.Cell { return cells.Cell{Value: s} }

// schedule has the traps of the real one: columns that repeat each other, and few different values.
func schedule(rows int) [][]cells.Cell {
	table := [][]cells.Cell{{text("Job"), text("Step"), text("Machine"), text("Start"), text("End"), text("Planned start")}}
	for i := range rows {
		start := float64(i/2) / 7
		table = append(table, []cells.Cell{text(fmt.Sprint("J", i/3)), number(float64(i%3 + 1)), text(fmt.Sprint("M", i%2)), number(start), number(start + 1.0/7), number(start)})
	}
	return table
}

func recorded(layout Layout, rows [][]cells.Cell) *Digest {
	d := New(layout)
	for r, row := range rows {
		for c, cell := range row {
			if value, err := strconv.ParseFloat(cell.Value, 64); err == nil && cell.Kind == cells.Number {
				d.Number(r, c, value)
			} else {
				d.Text(r, c, cell.Value)
			}
		}
	}
	return Decode(d.Encode())
}

func found(d *Digest, rows [][]cells.Cell) (names []string) {
	for _, t := range d.Typed(&cells.Sheet{Rows: rows}) {
		names = append(names, map[cells.TypingKind]string{cells.InColumn: "column of ", cells.InSheet: "sheet of ", cells.Possible: "perhaps "}[t.Kind]+t.Ref.Address())
	}
	return names
}

// rearranged sorts the rows and moves the columns at random, inserts some, and saves 15 digits of each number.
func rearranged(random *rand.Rand, rows [][]cells.Cell) [][]cells.Cell {
	random.Shuffle(len(rows)-1, func(i, j int) { rows[i+1], rows[j+1] = rows[j+1], rows[i+1] })
	places := random.Perm(len(rows[0]) + 2)
	for r, row := range rows {
		rows[r] = make([]cells.Cell, len(places))
		for c, cell := range row {
			if value, err := strconv.ParseFloat(cell.Value, 64); err == nil {
				cell.Value = strconv.FormatFloat(value, 'g', 15, 64)
			}
			rows[r][places[c]] = cell
		}
	}
	return slices.Insert(rows, random.IntN(len(rows)), nil)
}

func TestOnlyTheChangedCellIsFound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 400 {
		layout, rows := Layout(round%2), schedule(2+random.IntN(30))
		d, gone := recorded(layout, rows), random.IntN(len(rows[0]))
		rows = slices.Delete(rows, 1, 1+random.IntN(2))
		for r := range rows {
			rows[r] = slices.Delete(rows[r], gone, gone+1)
		}
		rows = rearranged(random, rows)
		if got := found(d, rows); len(got) > 0 {
			t.Fatalf("round %d: nothing was typed, yet %q is found in %v", round, got, rows)
		}
		at := cells.Ref{Row: random.IntN(len(rows)), Col: random.IntN(7)}
		rows[at.Row] = append(rows[at.Row], make([]cells.Cell, 7)...)
		rows[at.Row][at.Col] = text("typed")
		if got := found(d, rows); !slices.Equal(got, []string{at.Address()}) {
			t.Fatalf("round %d: %s was typed, and %q is found in %v", round, at, got, rows)
		}
	}
}

func TestAValueFromElsewhereInTheTableIsFound(t *testing.T) {
	rows := schedule(12)
	d := recorded(Table, rows)
	rows[1][2] = text("M1")
	rows[5][3], rows[5][4] = rows[5][4], rows[9][4] // it starts when it would have ended
	rows = append(rows, slices.Clone(rows[2][:2]))
	if got, want := found(d, rows), []string{"C2", "D6", "E6", "A14", "B14"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNumberFormatsAndLineEndsAreNotTyping(t *testing.T) {
	d := recorded(Table, [][]cells.Cell{{number(7), number(1.5), number(46447.25), text("two\r\nlines")}})
	saved := []cells.Cell{{Value: "007", Kind: cells.Number}, {Value: "1.5 h", Kind: cells.Labelled}, {Value: "46447.2500000001", Kind: cells.Date}, text("two\nlines")}
	if got := found(d, [][]cells.Cell{saved}); len(got) > 0 {
		t.Errorf("got %q", got)
	}
}

func TestALargeSheetIsJudgedByColumn(t *testing.T) {
	const size = MaxCells / 5
	d := recorded(Table, schedule(size))
	if length := len(d.Encode()); length > 100 {
		t.Errorf("the record has %d bytes", length)
	}
	if got := found(d, rearranged(rand.New(rand.NewPCG(1, 2)), schedule(size))); len(got) > 0 {
		t.Errorf("nothing was typed, yet %q is found", got)
	}
	rows := schedule(size)
	rows[0][0], rows[9][2], rows[3], rows[4][4] = text("Order"), text("M9"), append(rows[3], text("rush")), cells.Cell{}
	if got, want := found(d, rows), []string{"A1", "G4", "column of C8001", "perhaps E8001"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	free := recorded(Free, schedule(size))
	got := slices.Concat(found(free, schedule(size)), found(free, rows), found(free, schedule(size-1)))
	if want := []string{"sheet of A1", "perhaps A1"}; !slices.Equal(got, want) {
		t.Errorf("in a free layout got %q, want %q", got, want)
	}
}

// Workbooks hold these hashes, so a change would take every cell of an earlier result for typed.
func TestHashesNeverChange(t *testing.T) {
	if got, want := []uint32{hashText("Oven"), hashNumber(46447.25), hashNumber(2e9)}, []uint32{0xc992a2e1, 0xdfd8a9d5, 0x4ced9a46}; !slices.Equal(got, want) {
		t.Errorf("got %#v", got)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(recorded(Table, schedule(2)).Encode())
	f.Add([]byte{0, eachColumn, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0})
	f.Fuzz(func(t *testing.T, data []byte) {
		if d := Decode(data); d != nil {
			if found(d, schedule(2)); !slices.Equal(d.Encode(), data) {
				t.Errorf("%x is encoded again as %x", data, d.Encode())
			}
		}
	})
}
