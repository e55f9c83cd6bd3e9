package planfile

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"noidle/internal/safefile"
	"noidle/xlsx"
)

// outputs says where a solve writes. The paths pdf and csv may be empty.
type outputs struct {
	workbook, pdf, csv string
	inPlace            bool
	font               []byte
	// dropsTyping is set if the input's result sheets may hold typing that the new ones will lack.
	dropsTyping bool
	// csvDigest is that of the CSV that was last written with the input, if it is a result.
	csvDigest string
}

// chooseOutputs names the files, and finds out before the search whether they can be written.
func chooseOutputs(in *input, o Options, wantsPDF bool) (out outputs, err error) {
	out = outputs{pdf: o.PDF, csv: o.CSV, inPlace: o.InPlace, csvDigest: in.book.Memo[csvRecord]}
	if out.workbook, err = workbookPath(in, o); err != nil {
		return out, err
	}
	if out.pdf == "" && wantsPDF {
		out.pdf = withoutExtension(out.workbook) + ".pdf"
		if o.InPlace && !resultName.MatchString(withoutExtension(in.path)) {
			out.pdf = resultStem(in.path) + ".pdf" // plan.pdf may well be the planner's own
		}
	}
	if o.Font != "" && out.pdf != "" {
		if out.font, err = readFile(o.Font); err != nil {
			return out, err
		}
	}
	paths := slices.DeleteFunc([]string{out.workbook, out.pdf, out.csv}, func(path string) bool { return path == "" })
	for i, path := range paths {
		if safefile.Same(path, in.path) && (i > 0 || !o.InPlace) {
			return out, fmt.Errorf("cannot write %s: it is the input; choose another name (only --in-place adds the result to the input workbook)", path)
		}
		if slices.ContainsFunc([]string{in.routes, in.form, in.routesForm}, func(other string) bool { return other != "" && safefile.Same(path, other) }) {
			return out, fmt.Errorf("cannot write %s: it is a part of the input; choose another name", path)
		}
		if slices.ContainsFunc(paths[:i], func(other string) bool { return safefile.Same(path, other) }) {
			return out, fmt.Errorf("cannot write %s: two outputs have this name; choose another for one of them", path)
		}
		if err := safefile.Probe(path); err != nil {
			return out, err
		}
	}
	return out, nil
}

func workbookPath(in *input, o Options) (string, error) {
	// The result of an Excel template is a workbook, unless it is named as a template too.
	own := xlsx.Extension(in.data)
	extension := strings.Replace(own, ".xlt", ".xls", 1)
	switch info, err := os.Stat(o.Output); {
	case o.InPlace && o.Output != "":
		return "", fmt.Errorf("the result cannot go both in place and to %s; choose one", o.Output)
	case o.InPlace && !in.isWorkbook:
		return "", fmt.Errorf("%s: a text file cannot hold the result sheets; leave out --in-place", in.path)
	case o.InPlace:
		return in.path, nil
	case o.Output == "":
		return resultStem(in.path) + extension, nil
	case err == nil && info.IsDir():
		return filepath.Join(o.Output, filepath.Base(resultStem(in.path))+extension), nil
	}
	// Excel refuses a workbook whose extension belies its content.
	given := strings.ToLower(filepath.Ext(o.Output))
	if given != extension && given != own && slices.Contains(knownExtensions, given) {
		return "", fmt.Errorf("cannot write %s: the result is an %s workbook; name it %s",
			o.Output, extension, withoutExtension(o.Output)+extension)
	}
	return o.Output, nil
}

var knownExtensions = []string{".xlsx", ".xlsm", ".xltx", ".xltm", ".xlsb", ".xls", ".ods", ".csv", ".tsv", ".txt", ".fjs", ".pdf", ".json"}

var resultName = regexp.MustCompile(`(?i)^(.*\.schedule)(?:-(\d{1,9}))?$`)

// resultStem is the result's path without an extension. Solving plan.schedule.xlsx gives plan.schedule-2,
// which no other plan's result can be called.
func resultStem(input string) string {
	stem := withoutExtension(input)
	m := resultName.FindStringSubmatch(stem)
	if m == nil {
		return stem + ".schedule"
	}
	n, _ := strconv.Atoi(m[2])
	return fmt.Sprintf("%s-%d", m[1], max(n, 1)+1)
}

func withoutExtension(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }
