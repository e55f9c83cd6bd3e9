package xlsx_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"noidle/internal/dev/booktest"
	"noidle/internal/report/reporttest"
	"noidle/xlsx"
)

// office has LibreOffice open a workbook and save it in a format.
func office(t *testing.T, folder string, workbook []byte, format string) []byte {
	t.Helper()
	if _, err := exec.LookPath("soffice"); err != nil || testing.Short() {
		t.Skip("needs LibreOffice")
	}
	path := filepath.Join(folder, "plan.xlsx")
	succeed(t, os.WriteFile(path, workbook, 0o600))
	succeed(t, exec.Command("soffice", "-env:UserInstallation=file://"+filepath.ToSlash(folder)+"/profile", "--headless",
		"--convert-to", format, "--outdir", filepath.Join(folder, "saved"), path).Run())
	saved, err := os.ReadFile(filepath.Join(folder, "saved", "plan."+format))
	succeed(t, err)
	return saved
}

func TestResultSurvivesLibreOffice(t *testing.T) {
	folder := t.TempDir()
	data, styles := withResult(t, plainWorkbook(t), smallReport()), []int{}
	for range 3 { // the first save adds styles of its own
		saved := office(t, folder, data, "xlsx")
		book, err := xlsx.Read(saved)
		succeed(t, err)
		if want := smallReport().Plan.Fingerprint(); book.Fingerprint != want {
			t.Errorf("the fingerprint is %q, want %q", book.Fingerprint, want)
		}
		data = withResult(t, saved, smallReport())
		checkTabs(t, data, append([]string{"Jobs"}, resultTabs...)...)
		styles = append(styles, len(booktest.Unpack(t, data).Tree(t, "xl/styles.xml").Child("cellXfs").Children))
	}
	if styles[2] > styles[1] {
		t.Errorf("the styles grew from %d to %d", styles[1], styles[2])
	}
}

func TestEveryNumberFitsInPrint(t *testing.T) {
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("needs pdftotext")
	}
	p := reporttest.Random(1, 12, 3, 1, 45, 200, 2880)
	p.Clock = reporttest.Shift{Opens: time.Date(2027, 9, 22, 6, 0, 30, 0, time.UTC), Minutes: 480}
	p.Jobs[0].HasDue = true
	extract := exec.Command("pdftotext", "-", "-")
	extract.Stdin = bytes.NewReader(office(t, t.TempDir(), withResult(t, plainWorkbook(t), reportOf(p)), "pdf"))
	text, err := extract.Output()
	succeed(t, err)
	if bytes.Contains(text, []byte("###")) || !bytes.Contains(text, []byte("Wed 22 Sep 2027 06:00:30")) {
		t.Errorf("the pages hold ### or lack the start:\n%s", text)
	}
}
