package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// sampleSize is how much of a file is studied to tell its encoding or separator.
const sampleSize = 64 << 10

// decode returns a file's text. The note says which code page was assumed, if one had to be.
func decode(data []byte) (text, note string, err error) {
	charset := wideEncoding(data)
	switch {
	case charset != nil:
	case utf8.Valid(data):
		return strings.TrimLeft(string(data), "\ufeff"), "", nil
	case strayLine(data) > 0:
		return "", "", fmt.Errorf("line %d is not UTF-8 as the rest is; retype its accents, or save the file again as CSV UTF-8", strayLine(data))
	default:
		page := likeliestPage(data)
		charset = page.charset
		note = fmt.Sprintf("The file was read as %s text. If names look wrong, save it as CSV UTF-8.", page.name)
	}
	decoded, err := charset.NewDecoder().Bytes(data)
	if err != nil {
		return "", "", errBinary
	}
	return string(decoded), note, nil
}

// strayLine returns the line of the first invalid byte in a text that is mostly UTF-8, or 0.
func strayLine(data []byte) int {
	valid, invalid, first := 0, 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			if invalid++; invalid == 1 {
				first = i
			}
		}
		i += size
	}
	if valid < invalid && !bytes.HasPrefix(data, []byte("\ufeff")) {
		return 0
	}
	return bytes.Count(data[:first], []byte("\n")) + 1
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte order mark, and UTF-16 also by the zeros in its ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	sample := data[:min(len(data), sampleSize)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros[1] > len(sample)/8 && zeros[0] < zeros[1]/4:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case zeros[0] > len(sample)/8 && zeros[1] < zeros[0]/4:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

// codePage is a legacy encoding, with the languages that are written in it.
type codePage struct {
	name    string
	charset encoding.Encoding
	// alphabets hold each language's letters beyond ASCII. East Asian pages have none, but common.
	alphabets []string
	// common reports whether a two-byte character is one in everyday use.
	common func(lead, trail byte) bool
}

var western = []string{"äöüß", "àâçéèêëîïôùûœ", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé"}

// codePages are in order of preference.
var codePages = []codePage{
	{name: "Western European (Windows-1252)", charset: charmap.Windows1252, alphabets: western},
	{name: "Central European (Windows-1250)", charset: charmap.Windows1250,
		alphabets: []string{"ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"}},
	{name: "Turkish (Windows-1254)", charset: charmap.Windows1254, alphabets: []string{"çğıöşü"}},
	{name: "Cyrillic (Windows-1251)", charset: charmap.Windows1251, alphabets: []string{"абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє"}},
	{name: "Greek (Windows-1253)", charset: charmap.Windows1253, alphabets: []string{"αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώ"}},
	{name: "Chinese (GBK)", charset: simplifiedchinese.GB18030,
		common: func(lead, trail byte) bool { return 0xa1 <= lead && lead <= 0xf7 && trail >= 0xa1 }},
	{name: "Chinese (Big5)", charset: traditionalchinese.Big5, common: func(lead, _ byte) bool { return 0xa1 <= lead && lead <= 0xc6 }},
	{name: "Japanese (Shift JIS)", charset: japanese.ShiftJIS, common: func(lead, _ byte) bool { return lead <= 0x98 }},
	{name: "Mac Roman", charset: charmap.Macintosh, alphabets: western},
	{name: "DOS (code page 850)", charset: charmap.CodePage850, alphabets: western},
}

// likeliestPage picks the code page under which the most bytes are letters in likely places.
func likeliestPage(data []byte) codePage {
	var sample []byte
	for line := range bytes.Lines(data) {
		if len(sample) < sampleSize && !utf8.Valid(line) {
			sample = append(sample, line[:min(len(line), sampleSize)]...)
		}
	}
	best, most := codePages[0], 0
	for _, page := range codePages {
		score := page.pairScore(sample)
		text, _ := page.charset.NewDecoder().Bytes(sample)
		for _, alphabet := range page.alphabets {
			score = max(score, letterScore([]rune(" "+string(text)+" "), alphabet))
		}
		if score > most {
			best, most = page, score
		}
	}
	return best
}

func (p codePage) pairScore(sample []byte) int {
	score := 0
	for i := 1; p.common != nil && i < len(sample); i++ {
		if lead := sample[i-1]; lead >= utf8.RuneSelf {
			inLatinWord := isLatin(rune(sample[i])) && (i > 1 && isLatin(rune(sample[i-2])) || i+1 < len(sample) && isLatin(rune(sample[i+1])))
			if sample[i] >= 0x40 && p.common(lead, sample[i]) && !inLatinWord {
				score += 2
			}
			i++
		}
	}
	return score
}

// letterScore counts the letters of an alphabet that fit their neighbours: no capital follows a small
// letter, accents stand among plain Latin letters, and other scripts do not.
func letterScore(text []rune, alphabet string) int {
	score := 0
	for i, r := range text {
		if r < utf8.RuneSelf {
			continue
		}
		before, after := text[i-1], text[i+1]
		switch {
		case strings.ContainsRune("\u00a0€°–’Øøµ×", r) && before < utf8.RuneSelf && after < utf8.RuneSelf:
			score++
		case !strings.ContainsRune(alphabet, unicode.ToLower(r)):
		case unicode.IsUpper(r) && (unicode.IsLower(before) || unicode.IsUpper(before) && unicode.IsLower(after)):
		case unicode.Is(unicode.Latin, r) == (isLatin(before) || isLatin(after)):
			score++
		}
	}
	return score
}

func isLatin(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }
