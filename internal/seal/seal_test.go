package seal

import (
	"archive/zip"
	"bytes"
	"slices"
	"testing"
)

func TestAnyChangeBreaksTheSeal(t *testing.T) {
	var archive bytes.Buffer
	if err := zip.NewWriter(&archive).Close(); err != nil {
		t.Fatal(err)
	}
	const document = "%PDF-1.7\ntrailer\n<<>>\nstartxref\n9\n%%EOF\n"
	sealedZip, sealedPDF := Zip(slices.Clone(archive.Bytes())), PDF([]byte(document))
	if r, err := zip.NewReader(bytes.NewReader(sealedZip), int64(len(sealedZip))); err != nil || len(r.Comment) != length {
		t.Errorf("the seal is not the archive's comment: %v", err)
	}
	if !bytes.HasSuffix(sealedPDF, []byte("\nstartxref\n9\n%%EOF\n")) {
		t.Errorf("the document's end has changed: %q", sealedPDF)
	}
	if Intact(archive.Bytes()) || Intact([]byte(document)) {
		t.Error("a file without a seal is intact")
	}
	for _, sealed := range [][]byte{sealedZip, sealedPDF} {
		if !Intact(sealed) || Intact(append(slices.Clone(sealed), '\n')) {
			t.Errorf("%q is not intact, or stays so when it grows", sealed)
		}
		for i := range sealed {
			changed := slices.Clone(sealed)
			if changed[i]++; Intact(changed) || Intact(sealed[:i]) {
				t.Errorf("%q is intact when changed or cut at byte %d", sealed, i)
			}
		}
	}
}
