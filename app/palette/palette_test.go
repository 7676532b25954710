package palette

import (
	"image/color"
	"math"
	"testing"
)

// contrast is the ratio of WCAG 2.
func contrast(a, b color.NRGBA) float64 {
	luminance := func(c color.NRGBA) float64 {
		linear := func(value uint8) float64 { return math.Pow((float64(value)/255+0.055)/1.055, 2.4) }
		return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B) + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

func TestEveryInkIsLegibleOnPaperAndBackground(t *testing.T) {
	for name, s := range map[string]Scheme{"light": Light(), "dark": Dark()} {
		for _, ink := range append(s.Classes[:], s.Text, s.Muted, s.Accent, s.Warning, s.Trace) {
			if least := min(contrast(ink, s.Paper), contrast(ink, s.Background)); least < 4.4 {
				t.Errorf("%s: %v has a contrast of %.1f", name, ink, least)
			}
		}
	}
}
