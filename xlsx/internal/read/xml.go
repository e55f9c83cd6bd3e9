package read

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// withDecoder hands a part's XML to use, then reads on to its end so that the checksum is verified.
func (w *Workbook) withDecoder(part string, use func(*xml.Decoder) error) error {
	file := w.parts[part]
	if file == nil {
		return errDamaged
	}
	content, err := file.Open()
	if err != nil {
		return errDamaged
	}
	defer func() { _ = content.Close() }()
	buffered := bufio.NewReaderSize(content, 64<<10)
	var source io.Reader = buffered
	if start, _ := buffered.Peek(1); len(start) == 1 && start[0] >= 0xfe {
		source = transform.NewReader(buffered, unicode.BOMOverride(transform.Nop))
	}
	decoder := xml.NewDecoder(source)
	decoder.CharsetReader = declaredCharset
	if err := use(decoder); err != nil {
		return err
	}
	if _, err := io.Copy(io.Discard, content); err != nil {
		return errDamaged
	}
	return nil
}

func declaredCharset(label string, input io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(label), "utf") {
		return input, nil // already decoded, by its byte order mark
	}
	charset, err := htmlindex.Get(label)
	if err != nil {
		return nil, err
	}
	return charset.NewDecoder().Reader(input), nil
}

// decode unmarshals a small part.
func (w *Workbook) decode(part string, into any) error {
	return w.withDecoder(part, func(decoder *xml.Decoder) error {
		if decoder.Decode(into) != nil {
			return errDamaged
		}
		return nil
	})
}

// handler takes the elements of a large part as they pass.
type handler interface {
	start(name string, attributes []xml.Attr) error
	// end gets the text of the <v> and <t> elements since the last <c> or <si> began.
	end(name string, text []byte) error
}

// walk streams a part through a handler. It fails unless every element is closed in turn.
func (w *Workbook) walk(part string, h handler) error {
	return w.withDecoder(part, func(decoder *xml.Decoder) error {
		var open []string
		var text []byte
		for complete := false; ; {
			token, err := decoder.RawToken()
			if err != nil {
				if errors.Is(err, io.EOF) && complete && len(open) == 0 {
					return nil
				}
				return errDamaged
			}
			last := len(open) - 1
			switch token := token.(type) {
			case xml.StartElement:
				if open = append(open, token.Name.Local); len(open) > maxDepth {
					return errDamaged
				}
				if name := token.Name.Local; name == "c" || name == "si" || name == "is" {
					text = text[:0]
				}
				err = h.start(token.Name.Local, token.Attr)
			case xml.EndElement:
				if last < 0 || open[last] != token.Name.Local {
					return errDamaged
				}
				open, complete = open[:last], last == 0
				err = h.end(token.Name.Local, text)
			case xml.CharData:
				// <rPh> holds a pronunciation guide, which is not part of the text.
				if last > 0 && (open[last] == "v" || open[last] == "t" && open[last-1] != "rPh") {
					text = append(text, token...)
				}
			}
			if err != nil {
				return err
			}
		}
	})
}

const maxDepth = 200

func attribute(attributes []xml.Attr, name string) string {
	for i := range attributes {
		if attributes[i].Name.Local == name {
			return attributes[i].Value
		}
	}
	return ""
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XML cannot hold, which Excel writes as _x000D_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}

// textList gathers the shared strings.
type textList []string

func (*textList) start(string, []xml.Attr) error { return nil }

func (l *textList) end(name string, text []byte) error {
	if name == "si" {
		*l = append(*l, unescape(string(text)))
	}
	return nil
}

func (w *Workbook) readTexts(part string) error {
	if w.parts[part] == nil {
		return nil // a cell that needs a shared string will report the damage
	}
	return w.walk(part, (*textList)(&w.texts))
}
