package cli

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"noidle/internal/app/desktop"
)

// byMouse is a program as Explorer starts it.
type byMouse struct {
	program
	keys   *strings.Reader
	shown  bytes.Buffer
	opened []string
}

func startByMouse(folders ...string) *byMouse {
	m := &byMouse{keys: strings.NewReader("\n")}
	m.program = program{
		stdin: m.keys, stdout: &m.shown, stderr: &m.shown,
		launch:          desktop.Launch{ByMouse: true, OwnConsole: true},
		open:            func(path string) error { m.opened = append(m.opened, path); return nil },
		templateFolders: func() []string { return folders },
	}
	return m
}

func (m *byMouse) waited() bool { return m.keys.Len() == 0 }

func TestDoubleClickWritesATemplateOnce(t *testing.T) {
	folder := t.TempDir()
	unusable, path := filepath.Join(folder, "missing"), filepath.Join(folder, "plan.xlsx")
	first := startByMouse(unusable, folder)
	if status := first.run(nil); status != exitDone || first.waited() || !slices.Equal(first.opened, []string{path}) {
		t.Fatalf("status %d, opened %q: %s", status, first.opened, &first.shown)
	}
	if err := errors.Join(os.WriteFile(path, []byte("filled in"), 0o666), os.Mkdir(unusable, 0o777)); err != nil {
		t.Fatal(err)
	}
	second := startByMouse(unusable, folder)
	second.run(nil)
	if data, _ := os.ReadFile(path); string(data) != "filled in" || !slices.Equal(second.opened, []string{path}) {
		t.Errorf("the second click opened %q and left %.20q", second.opened, data)
	}
}

func TestOwnConsoleStaysOpenOnlyIfThereIsSomethingToRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.csv")
	if err := os.WriteFile(path, []byte("Job,Machine,Duration\nA,Oven,5\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		path   string
		adjust func(*byMouse)
		status int
		waits  bool
	}{
		"solved":          {path, func(*byMouse) {}, exitDone, false},
		"bad file":        {path + ".gone", func(*byMouse) {}, exitFailed, true},
		"no Excel":        {path, func(m *byMouse) { m.open = func(string) error { return errors.New("no program") } }, exitDone, true},
		"a crash":         {path, func(m *byMouse) { m.open = nil }, exitFailed, true},
		"bad, in a shell": {path + ".gone", func(m *byMouse) { m.launch = desktop.Launch{} }, exitFailed, false},
	} {
		m := startByMouse()
		c.adjust(m)
		if status := m.run([]string{c.path}); status != c.status || m.waited() != c.waits {
			t.Errorf("%s: status %d, waited %t: %s", name, status, m.waited(), &m.shown)
		}
	}
}
