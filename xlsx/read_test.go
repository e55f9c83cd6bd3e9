package xlsx

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestReadRefusesOLEFilesByTheirContent(t *testing.T) {
	plain, err := excelize.NewFile().WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	locked, err := excelize.Encrypt(plain.Bytes(), &excelize.Options{Password: "secret"})
	if err != nil {
		t.Fatal(err)
	}
	for want, data := range map[error][]byte{errPassword: locked, errOldExcel: slices.Concat(oleSignature, streamName("Workbook"))} {
		if _, err := Read(data); !IsWorkbook(data) || !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestReadKnowsHiddenSheetsAndTheEpoch(t *testing.T) {
	file, date1904 := excelize.NewFile(), true
	_, err := file.NewSheet("Old")
	err = errors.Join(err, file.SetSheetVisible("Old", false), file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &date1904}))
	var data bytes.Buffer
	if err := errors.Join(err, file.Write(&data)); err != nil {
		t.Fatal(err)
	}
	book, err := Read(data.Bytes())
	if err != nil || !book.Date1904 || book.Sheets[0].Hidden || !book.Sheets[1].Hidden {
		t.Errorf("got %+v, %v", book, err)
	}
}
