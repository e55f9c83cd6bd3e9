package pdf

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/signintech/gopdf"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"noidle/internal/words"
)

var errFont = errors.New("the font cannot be used; choose a TrueType file (.ttf), not .otf or .ttc")

// standIn is drawn for a character that no font has.
const standIn = '?'

// face is one font file.
type face struct {
	name string
	data []byte
	font *sfnt.Font
	// added is set once the face is in the document. One that is never used stays out.
	added bool
}

type glyph struct {
	face  *face
	char  rune
	width float64 // in multiples of the font size
}

// family takes each character from the first face that has it.
type family struct {
	faces   []*face
	glyphs  map[rune]glyph
	missing map[rune]bool
}

func newFamilies(own []byte) (regular, bold *family, err error) {
	faces := []*face{{name: "Go", data: goregular.TTF}, {name: "GoBold", data: gobold.TTF}}
	if own != nil {
		faces = append(faces, &face{name: "Own", data: own})
	}
	for _, f := range faces {
		if f.font, err = sfnt.Parse(f.data); err != nil || strings.HasPrefix(string(f.data[:4]), "OTTO") {
			return nil, nil, errFont
		}
	}
	missing := map[rune]bool{}
	regular = &family{slices.Concat(faces[2:], faces[:1]), map[rune]glyph{}, missing}
	bold = &family{faces[1:], map[rune]glyph{}, missing}
	return regular, bold, nil
}

func (f *family) glyph(char rune) glyph {
	g, ok := f.glyphs[char]
	if !ok {
		g = f.find(char)
		f.glyphs[char] = g
	}
	return g
}

func (f *family) find(char rune) glyph {
	if char != ' ' && (unicode.IsSpace(char) || unicode.IsControl(char)) {
		return f.glyph(' ')
	}
	const size = 1000
	for _, face := range f.faces {
		if index, err := face.font.GlyphIndex(nil, char); err == nil && index != 0 {
			if advance, err := face.font.GlyphAdvance(nil, index, fixed.I(size), font.HintingNone); err == nil {
				return glyph{face, char, float64(advance) / 64 / size}
			}
		}
	}
	f.missing[char] = true
	return f.glyph(standIn)
}

// width is that of one line, in multiples of the font size.
func (f *family) width(text string) (width float64) {
	for _, char := range norm.NFC.String(text) {
		width += f.glyph(char).width
	}
	return width
}

// run is text in one face.
type run struct {
	face  *face
	text  []rune
	width float64
}

func (f *family) runs(text string) []run {
	var runs []run
	for _, char := range norm.NFC.String(text) {
		g := f.glyph(char)
		if len(runs) == 0 || runs[len(runs)-1].face != g.face {
			runs = append(runs, run{face: g.face})
		}
		last := &runs[len(runs)-1]
		last.text, last.width = append(last.text, g.char), last.width+g.width
	}
	return runs
}

func (f *face) use(out *gopdf.GoPdf, size float64) error {
	if !f.added {
		if err := out.AddTTFFontData(f.name, f.data); err != nil {
			return fmt.Errorf("%w: %w", errFont, err)
		}
		f.added = true
	}
	return out.SetFont(f.name, "", size)
}

// warnings names the characters that could not be drawn.
func (f *family) warnings() []string {
	if len(f.missing) == 0 {
		return nil
	}
	var names []string
	for _, char := range slices.Sorted(maps.Keys(f.missing)) {
		names = append(names, fmt.Sprintf("%#U", char))
	}
	return []string{fmt.Sprintf("the PDF shows %q for characters that its font lacks (%s); name a TrueType font that has them with --font FILE",
		string(standIn), words.List(names))}
}
