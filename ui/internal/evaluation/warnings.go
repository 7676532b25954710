package evaluation

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/evaluate"
	"ecglens/app/words"
	"ecglens/ui/internal/parts"
)

// warnings says, under the matrices, what they leave out: records that were missing,
// skipped or damaged, and the chief limit of a model whose own test result is shown.
type warnings struct {
	text    *widget.Label
	content fyne.CanvasObject
}

func newWarnings() *warnings {
	w := &warnings{text: parts.NewParagraph("")}
	w.text.Importance, w.text.SizeName = widget.WarningImportance, fynetheme.SizeNameCaptionText
	w.content = parts.NewBar(parts.Sized(0, 48, container.NewVScroll(w.text)))
	return w
}

func (w *warnings) show(results []*evaluate.Result) {
	const mostShown = 20
	var lines []string
	for _, result := range results {
		if card := result.Model; result.FromCard && len(card.Limits) > 0 {
			lines = append(lines, card.ID+": "+card.Limits[0])
		}
		caution := result.Caution() // its panel shows that
		for _, warning := range result.Warnings {
			if line := parts.Sentence(warning); warning != caution && !slices.Contains(lines, line) {
				lines = append(lines, line)
			}
		}
	}
	if len(lines) > mostShown {
		lines = append(lines[:mostShown], "And "+words.Count(len(lines)-mostShown)+" more.")
	}
	w.text.SetText(strings.Join(lines, " "))
	parts.SetVisible(w.content, len(lines) > 0)
}
