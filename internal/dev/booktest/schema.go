package booktest

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

// CheckSchema fails the test for each error that the Open XML SDK finds in a result and not in its input. It
// skips the test unless OOXML_VALIDATOR is the path of the SDK's command, which takes a second for a file.
func CheckSchema(t testing.TB, input, result []byte) {
	t.Helper()
	for _, fault := range newSchemaErrors(t, input, result) {
		t.Error(fault)
	}
}

func newSchemaErrors(t testing.TB, input, result []byte) []string {
	t.Helper()
	found := schemaErrors(t, result)
	if len(found) == 0 {
		return nil
	}
	old := schemaErrors(t, input)
	return slices.DeleteFunc(found, func(fault string) bool { return slices.Contains(old, fault) })
}

func schemaErrors(t testing.TB, workbook []byte) (faults []string) {
	t.Helper()
	validator := os.Getenv("OOXML_VALIDATOR")
	if validator == "" {
		t.Skip("OOXML_VALIDATOR is not set")
	}
	path := filepath.Join(t.TempDir(), "book.xlsx")
	must(t, os.WriteFile(path, workbook, 0o600))
	output, runErr := exec.Command(validator, path).Output() // it also fails for a workbook with errors
	var verdict struct {
		OK     bool
		Errors []struct{ Path, XPath, Description string }
	}
	if err := json.Unmarshal(output, &verdict); err != nil || !verdict.OK && len(verdict.Errors) == 0 {
		t.Fatalf("the validator gave no verdict (%v): %s", runErr, output)
	}
	for _, e := range verdict.Errors {
		faults = append(faults, e.Path+" "+e.XPath+": "+e.Description)
	}
	return faults
}
