package xlsx

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
)

// Extension is the one under which Excel opens a workbook: .xlsm if it may hold macros, and .xlsx for most
// else.
func Extension(workbook []byte) string {
	types := contentTypesOf(workbook)
	has := func(text string) bool { return bytes.Contains(types, []byte(text)) }
	switch {
	case has("template.macroEnabled.main"):
		return ".xltm"
	case has("sheet.macroEnabled.main"):
		return ".xlsm"
	case has("spreadsheetml.template.main"):
		return ".xltx"
	}
	return ".xlsx"
}

func isTemplate(extension string) bool {
	return strings.EqualFold(extension, ".xltx") || strings.EqualFold(extension, ".xltm")
}

func contentTypesOf(workbook []byte) []byte {
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		return nil
	}
	part, err := archive.Open("[Content_Types].xml")
	if err != nil {
		return nil
	}
	defer func() { _ = part.Close() }()
	types, _ := io.ReadAll(io.LimitReader(part, 16<<20)) // Read reports damage
	return types
}
