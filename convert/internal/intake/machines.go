package intake

import (
	"fmt"
	"strings"

	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
	"noidle/internal/words"
)

// machineList holds the machines in the order of the Machines sheet, or of their first mention.
type machineList struct {
	names []string
	list  []machine
	index map[string]int // by key, and by each spelling met
	// sheet is the name of the sheet that lists the machines, if one does.
	sheet string
	// stated is set when the file says of any machine whether it is no-idle.
	stated bool
	// advice remembers the fix for each unknown name, which may stand on every row.
	advice map[string]string
}

type machine struct {
	source    cells.Ref
	noIdle    layout.Field
	available datum
}

func (l *machineList) add(f layout.Field) int {
	l.index[value.Key(f.Value)] = len(l.list)
	l.names = append(l.names, value.Clean(f.Value))
	l.list = append(l.list, machine{source: f.Ref})
	return len(l.list) - 1
}

func (in *intake) readMachines() {
	in.machines = machineList{index: map[string]int{}, advice: map[string]string{}}
	sheet := in.sheet(schema.Machines)
	if sheet == nil || len(sheet.Rows) == 0 {
		return
	}
	t := layout.MachineTable(sheet)
	if t == nil {
		in.routes.Notef("The sheet %q was not used: it has no Machine header.", sheet.Name)
		return
	}
	t.ReportClashes(in.faults)
	in.doubtNoIdleHeader(t)
	for row := range t.Rows() {
		name, noIdle := t.In(row, t.Column(schema.Machine)), t.In(row, t.Column(schema.NoIdle))
		m, repeated := in.machines.index[value.Key(name.Value)]
		switch {
		case name.Blank(): // a row cleared of its name, such as the template's second machine
		case repeated:
			in.faults.At(name.Ref, "machine %s is also in %s; keep one row", name.Quoted(), in.machines.list[m].source.Address())
		case in.hasRoomFor(name):
			m, in.machines.sheet = in.machines.add(name), sheet.Name
			in.setNoIdle(m, noIdle)
			in.machines.list[m].available = in.at(sourceOf(t, schema.Machines, schema.Available), row)
		}
	}
}

// doubtNoIdleHeader looks for a column that was meant to say which machines are no-idle.
func (in *intake) doubtNoIdleHeader(t *layout.Table) {
	if t.Filled(t.Column(schema.NoIdle)) {
		return
	}
	for _, c := range t.Own() {
		if strings.Contains(value.Key(c.Text), "idle") || nearest(c.Text, []string{"No idle"}) != "" {
			in.faults.At(c.Ref, "the header %q is not known; call it \"No idle\", with yes for a machine that must not stand idle", c.Text)
		} else {
			in.routes.Notef("%q in %s was not used.", c.Text, c.Ref)
		}
	}
}

func (in *intake) hasRoomFor(name layout.Field) bool {
	if len(in.machines.list) < cells.MaxMachines {
		return true
	}
	if in.machines.advice[""] == "" {
		in.machines.advice[""] = "reported"
		in.faults.At(name.Ref, "machine %s is one too many: the limit is %d machines; check that this column holds machines, or split the plan", name.Quoted(), cells.MaxMachines)
	}
	return false
}

// setNoIdle takes a cell that says whether a machine is no-idle.
func (in *intake) setNoIdle(m int, f layout.Field) {
	if f.Blank() {
		return
	}
	answer, err := value.YesNo(f.Cell)
	before := in.machines.list[m].noIdle
	if earlier, _ := value.YesNo(before.Cell); err != nil {
		f.Fault(in.faults, "No idle", err)
	} else if !before.Blank() && earlier != answer {
		in.faults.At(f.Ref, "No idle for %q differs from %s; make them agree", in.machines.names[m], before.Ref)
	} else {
		in.machines.list[m].noIdle, in.machines.stated = f, true
	}
}

// machine finds the machine that a step names. Without a list, a new name is a new machine.
func (in *intake) machine(f layout.Field) (m int, ok bool) {
	l := &in.machines
	if m, ok = l.index[f.Value]; ok {
		return m, true
	}
	key := value.Key(f.Value)
	m, ok = l.index[key]
	switch {
	case ok:
		l.index[f.Value] = m
	case key == "":
		in.faults.At(f.Ref, "the machine is blank; type the machine that does this step")
	case f.Kind == cells.Error:
		f.Fault(in.faults, "machine", value.ErrorCell(f.Cell))
	case l.sheet != "":
		in.faults.At(f.Ref, "machine %s is not on the %s sheet; %s", f.Quoted(), l.sheet, l.adviceFor(key))
	case in.hasRoomFor(f):
		return l.add(f), true
	}
	return m, ok
}

func (l *machineList) adviceFor(key string) string {
	const worthTheSearch = 100
	if l.advice[key] == "" {
		l.advice[key] = "add it there, or use one of " + words.List(l.names)
		if len(l.advice) <= worthTheSearch {
			if near := nearest(key, l.names); near != "" {
				l.advice[key] = fmt.Sprintf("did you mean %q?", near)
			}
		}
	}
	return l.advice[key]
}

// noteLookalikes points out names that may be one machine, where no list says which machines there are.
func (in *intake) noteLookalikes() {
	if in.machines.sheet != "" {
		return
	}
	var pairs []string
	var letters [][]rune
	for m, name := range in.machines.names {
		letters = append(letters, lettersAndDigits(name))
		for e, earlier := range in.machines.names[:m] {
			if lookAlike(letters[e], letters[m]) {
				pairs = append(pairs, fmt.Sprintf("%q and %q (%s)", earlier, name, in.machines.list[m].source))
			}
		}
	}
	if len(pairs) > 0 {
		in.routes.Notef("Taken as different machines, though one may be a slip: %s.", words.List(pairs))
	}
}

// chooseNoIdle lists the plan's machines, and marks them as the flag, the file or the default says.
func (in *intake) chooseNoIdle() error {
	l := &in.machines
	flag := value.Key(in.hints.NoIdle)
	byDefault := flag == "" && !l.stated
	for m, name := range l.names {
		stated, _ := value.YesNo(l.list[m].noIdle.Cell)
		noIdle := flag == "all" || flag == "" && stated || byDefault && len(l.names) <= 2
		in.plan.Machines = append(in.plan.Machines, plan.Machine{Name: name, NoIdle: noIdle})
	}
	switch {
	case byDefault && len(l.names) <= 2:
		in.routes.Notef("Taken as no-idle, since the plan has no more than two machines and does not say: %s. To change that, use No idle on the Machines sheet, or --no-idle.", words.List(l.names))
	case byDefault:
		in.routes.Notef("No machine was taken as no-idle, since the plan has more than two and does not say. To change that, use No idle on the Machines sheet, or --no-idle.")
	case flag != "" && flag != "all" && flag != "none":
		return in.markNamed(flag)
	}
	return nil
}

func (in *intake) markNamed(flag string) error {
	names := strings.Split(flag, ",")
	if _, whole := in.machines.index[flag]; whole {
		names = []string{flag} // a name with a comma in it
	}
	for _, name := range names {
		key := value.Key(name)
		m, ok := in.machines.index[key]
		if !ok && in.book.Benchmark {
			m, ok = in.machines.index["m"+key]
		}
		if ok {
			in.plan.Machines[m].NoIdle = true
		} else if near := nearest(key, in.machines.names); near != "" {
			return fmt.Errorf("--no-idle: the plan has no machine %q; did you mean %q?", key, near)
		} else if key != "" {
			return fmt.Errorf("--no-idle: the plan has no machine %q; it has %s", key, words.List(in.machines.names))
		}
	}
	return nil
}
