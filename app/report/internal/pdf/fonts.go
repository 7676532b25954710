package pdf

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// em is the size at which glyphs are measured.
const em = fixed.Int26_6(1000 << 6)

// preferredFonts are parts of the file names of plain, wide-ranging fonts, best first.
var preferredFonts = []string{
	"notosanscjk-regular", "notosanssc", "sourcehansans", "msyh.", "pingfang", "hiragino sans gb", "droidsansfallback",
	"wqy", "simsun", "arial unicode", "dejavusans.", "-regular",
}

// SystemFontFolders returns where this system keeps fonts.
func SystemFontFolders() []string {
	home, _ := os.UserHomeDir() // without one, the user's own folders are simply not found
	switch runtime.GOOS {
	case "windows":
		return []string{filepath.Join(os.Getenv("WINDIR"), "Fonts"), filepath.Join(os.Getenv("LOCALAPPDATA"), "Microsoft", "Windows", "Fonts")}
	case "darwin":
		return []string{"/System/Library/Fonts", "/Library/Fonts", filepath.Join(home, "Library", "Fonts")}
	}
	data := cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share"))
	return []string{"/usr/share/fonts", "/usr/local/share/fonts", filepath.Join(data, "fonts"), filepath.Join(home, ".fonts")}
}

// glyph is a character's shape, in thousandths of the type size with y downwards.
type glyph struct {
	outline sfnt.Segments
	advance float64
}

// fontSet finds shapes for the characters that the embedded font lacks. It
// takes outlines, since the PDF library can embed neither the collections nor
// the PostScript-flavoured fonts that Chinese usually comes in.
type fontSet struct {
	embedded *sfnt.Font
	buffer   sfnt.Buffer
	folders  []string
	files    []string        // listed at first need
	glyphs   map[rune]*glyph // nil where no font has the character
	unshaped bool            // text in a script that needs joining or reordering was drawn
}

func newFontSet(folders []string) *fontSet {
	embedded, _ := sfnt.Parse(liberationsansregular.TTF) // a constant that the tests parse too
	return &fontSet{embedded: embedded, folders: folders, glyphs: map[rune]*glyph{}}
}

func (f *fontSet) embeds(r rune) bool {
	index, err := f.embedded.GlyphIndex(&f.buffer, r)
	return err == nil && index != 0 && r < 0xFFFF
}

// seek looks up the characters of text that have not been sought before.
func (f *fontSet) seek(text string) {
	var wanted []rune
	for _, r := range text {
		if _, sought := f.glyphs[r]; !sought && !f.embeds(r) {
			f.glyphs[r], wanted = nil, append(wanted, r)
		}
	}
	if len(wanted) > 0 && f.files == nil {
		f.files = fontFiles(f.folders)
	}
	for i := 0; i < len(f.files) && len(wanted) > 0; i++ {
		wanted = f.takeFrom(f.files[i], wanted)
	}
}

// takeFrom keeps the wanted glyphs that a font file has, and returns the rest. A broken file has none.
func (f *fontSet) takeFrom(path string, wanted []rune) []rune {
	file, err := os.Open(path)
	if err != nil {
		return wanted
	}
	defer file.Close()
	collection, err := sfnt.ParseCollectionReaderAt(file)
	if err != nil {
		return wanted
	}
	font := f.faceOf(collection)
	return slices.DeleteFunc(wanted, func(r rune) bool {
		f.glyphs[r] = f.load(font, r)
		return f.glyphs[r] != nil
	})
}

// faceOf prefers a collection's Simplified Chinese face, since its first is usually the Japanese.
func (f *fontSet) faceOf(collection *sfnt.Collection) (face *sfnt.Font) {
	for i := range collection.NumFonts() {
		font, err := collection.Font(i)
		if err != nil {
			continue
		}
		if name, _ := font.Name(&f.buffer, sfnt.NameIDFamily); strings.HasSuffix(name, " SC") {
			return font
		}
		face = cmp.Or(face, font)
	}
	return face
}

func (f *fontSet) load(font *sfnt.Font, r rune) *glyph {
	if font == nil {
		return nil
	}
	index, err := font.GlyphIndex(&f.buffer, r)
	if err != nil || index == 0 {
		return nil
	}
	advance, err := font.GlyphAdvance(&f.buffer, index, em, 0)
	if err != nil {
		return nil
	}
	outline, err := font.LoadGlyph(&f.buffer, index, em, nil)
	if err != nil || len(outline) == 0 { // colour fonts hold pictures
		return nil
	}
	return &glyph{outline: slices.Clone(outline), advance: float64(advance) / 64}
}

func fontFiles(folders []string) []string {
	files := []string{}
	for _, folder := range folders {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			name := strings.ToLower(filepath.Base(path))
			// Apple's LastResort has a placeholder for every character.
			if slices.Contains([]string{".ttf", ".ttc", ".otf", ".otc"}, filepath.Ext(name)) && !strings.HasPrefix(name, "lastresort") {
				files = append(files, path)
			}
			return nil
		})
	}
	rank := func(path string) uint {
		name := strings.ToLower(filepath.Base(path))
		return uint(slices.IndexFunc(preferredFonts, func(part string) bool { return strings.Contains(name, part) })) // -1 sorts last
	}
	slices.SortStableFunc(files, func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	return files
}
