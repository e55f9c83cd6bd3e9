package xlsx

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"noidle/internal/cells"
	"noidle/xlsx/internal/ooxml"
)

// Data is stashed in numbered defined names, as formulas that join strings. Excel allows 255 characters in a
// string, and 8,192 in a formula.
const (
	stringLength   = 250
	stringsPerName = 8
)

func stash(book *ooxml.Workbook, mark string, data []byte) {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(data) // a Buffer does not fail
	_ = packer.Close()
	var pieces []string
	for piece := range slices.Chunk(base64.RawStdEncoding.AppendEncode(nil, packed.Bytes()), stringLength) {
		pieces = append(pieces, `"`+string(piece)+`"`)
	}
	for n, group := range slices.Collect(slices.Chunk(pieces, stringsPerName)) {
		book.Define(ooxml.Name{Name: stashName(mark, n), Formula: strings.Join(group, "&")})
	}
}

func stashName(mark string, n int) string { return mark + "_" + strconv.Itoa(n+1) }

var quoted = regexp.MustCompile(`"[^"]*"`)

// stashed returns what was stashed under a mark: nothing, if any of it is lost.
func (m marks) stashed(mark string) []byte {
	var text strings.Builder
	for n := 0; m.global[stashName(mark, n)] != ""; n++ {
		for _, piece := range quoted.FindAllString(m.global[stashName(mark, n)], -1) {
			text.WriteString(strings.Trim(piece, `"`))
		}
	}
	unpacker, err := zlib.NewReader(base64.NewDecoder(base64.RawStdEncoding, strings.NewReader(text.String())))
	if err != nil {
		return nil
	}
	data, err := io.ReadAll(io.LimitReader(unpacker, cells.MaxBytes))
	if err != nil {
		return nil
	}
	return data
}

func (m marks) hasStash(mark string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(m.global)), func(name string) bool { return strings.HasPrefix(name, mark+"_") })
}

// encodeMemo lists keys and values in turn, each after its length.
func encodeMemo(memo map[string]string) (data []byte) {
	for _, key := range slices.Sorted(maps.Keys(memo)) {
		for _, text := range []string{key, memo[key]} {
			data = append(binary.AppendUvarint(data, uint64(len(text))), text...)
		}
	}
	return data
}

func decodeMemo(data []byte) map[string]string {
	var texts []string
	for len(data) > 0 {
		length, n := binary.Uvarint(data)
		if n <= 0 || length > uint64(len(data)-n) {
			return nil
		}
		texts, data = append(texts, string(data[n:][:length])), data[n:][length:]
	}
	if len(texts) == 0 {
		return nil
	}
	memo := map[string]string{}
	for ; len(texts) > 1; texts = texts[2:] {
		memo[texts[0]] = texts[1]
	}
	return memo
}
