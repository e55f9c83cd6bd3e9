package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func replace(files ...File) error {
	_, err := Replace(files...)
	return err
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	must(t, os.WriteFile(path, []byte("old"), 0o640))
	return path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %.20q (%v), want %q", path, got, err, want)
	}
}

// wantRefusal checks the message, that the old file is whole, and that no draft is left.
func wantRefusal(t *testing.T, err error, words, path string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got error %v, want %q in it", err, words)
	}
	wantContent(t, path, "old")
	if drafts, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*.tmp")); len(drafts) > 0 {
		t.Errorf("left behind %q", drafts)
	}
}

func unixOnly(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix file semantics")
	}
}

func TestWriteKeepsModeAndLinks(t *testing.T) {
	unixOnly(t)
	path := oldFile(t)
	link := path + ".link"
	must(t, os.Symlink(path, link))
	must(t, replace(File{Path: link, Write: text("new")}))
	wantContent(t, path, "new")
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("mode is %v (%v)", info.Mode(), err)
	}
	if !Same(link, path) || Same(path, path+"2") || !Same(path+"2", filepath.Dir(path)+"/./plan.xlsx2") {
		t.Error("Same is wrong about a link or a new file")
	}
}

func TestOneFailureReplacesNoFile(t *testing.T) {
	path := oldFile(t)
	fails := func(w io.Writer) error { return errors.Join(text("half")(w), errors.New("no ink")) }
	wantRefusal(t, replace(File{Path: path, Write: text("new")}, File{Path: path + ".pdf", Write: fails}), "plan.xlsx.pdf: no ink", path)
}

func TestOpenWorkbook(t *testing.T) {
	unixOnly(t)
	for _, owner := range []string{"~$plan.xlsx", ".~lock.plan.xlsx#"} {
		path := oldFile(t)
		must(t, os.WriteFile(filepath.Join(filepath.Dir(path), owner), nil, 0o666))
		wantRefusal(t, replace(File{Path: path, Write: text("new")}), "open in Excel", path)
	}
}

func TestReadOnlyFile(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o444))
	wantRefusal(t, Probe(path), "the file is read-only", path)
}

func TestReadOnlyFolder(t *testing.T) {
	unixOnly(t)
	path := oldFile(t)
	must(t, os.Chmod(filepath.Dir(path), 0o555))
	t.Cleanup(func() { must(t, os.Chmod(filepath.Dir(path), 0o755)) })
	write := text("new")
	if os.Geteuid() == 0 { // root may write anywhere, so the system's answer is stood in for
		write = func(io.Writer) error { return &fs.PathError{Op: "open", Path: path, Err: syscall.EACCES} }
	}
	wantRefusal(t, replace(File{Path: path, Write: write}), "its folder is read-only", path)
}

func TestFullDisk(t *testing.T) {
	unixOnly(t)
	path := oldFile(t)
	fills := func(w io.Writer) error {
		return errors.Join(text(strings.Repeat("x", 1<<20))(w), &fs.PathError{Op: "write", Err: syscall.ENOSPC})
	}
	wantRefusal(t, replace(File{Path: path, Write: fills}), "the disk is full", path)
}

func TestKillInMidWrite(t *testing.T) {
	const variable = "SAFEFILE_VICTIM"
	if path := os.Getenv(variable); path != "" {
		must(t, replace(File{Path: path, Write: func(w io.Writer) error {
			must(t, text(strings.Repeat("x", 1<<20))(w))
			fmt.Println("writing")
			_, err := io.ReadAll(os.Stdin) // until killed
			return err
		}}))
		return
	}
	path := oldFile(t)
	victim := exec.Command(os.Args[0], "-test.run=^TestKillInMidWrite$")
	victim.Env = append(os.Environ(), variable+"="+path)
	_, err := victim.StdinPipe()
	must(t, err)
	output, err := victim.StdoutPipe()
	must(t, err)
	must(t, victim.Start())
	if line, _ := bufio.NewReader(output).ReadString('\n'); line != "writing\n" {
		t.Errorf("the writer said %q", line)
	}
	must(t, victim.Process.Kill())
	_ = victim.Wait()
	wantContent(t, path, "old")
	must(t, replace(File{Path: path, Write: text("new")}))
	wantContent(t, path, "new")
}
