package evaluation

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/evaluate"
	"ecglens/app/words"
	"ecglens/ui/internal/matrix"
	"ecglens/ui/internal/parts"
)

// panel is one model's matrix under the lines that say what it counts.
type panel struct {
	title, method, figures, caution string
	matrix                          *matrix.Matrix
	content                         fyne.CanvasObject
}

func newPanel(result *evaluate.Result, shares bool, index, count int) *panel {
	p := &panel{title: title(result), method: method(result), figures: figures(result), caution: caution(result), matrix: matrix.New()}
	p.matrix.Confusion, p.matrix.Shares, p.matrix.Detection = result.Confusion, shares, !result.AtReference
	if count > 1 {
		p.title = fmt.Sprintf("%d. %s", index+1, p.title) // as the columns of the list are numbered
	}
	lines := []*parts.Text{parts.NewHeading(p.title), parts.NewCaption(p.method), parts.NewText(p.figures), parts.NewCaption(p.caution)}
	lines[3].Color = fynetheme.ColorNameWarning
	var objects []fyne.CanvasObject
	for _, line := range lines {
		line.Shrink, line.Align = true, fyne.TextAlignCenter
		objects = append(objects, line)
	}
	p.content = container.NewPadded(parts.Column(p.matrix, append(objects, p.matrix)...))
	return p
}

func title(result *evaluate.Result) string {
	switch {
	case result.FromCard:
		return result.Model.ID + ": its own test result"
	case result.Split != "":
		split := splitTitles[slices.Index(splits, result.Split)]
		return fmt.Sprintf("%s on %s (%s)", result.Model.ID, words.Plural(len(result.Records), "record"), split)
	case len(result.Records) == 1:
		return fmt.Sprintf("%s on %s, lead %s", result.Model.ID, result.Records[0].Name, result.Records[0].Lead)
	}
	return fmt.Sprintf("%s on %s", result.Model.ID, words.Plural(len(result.Records), "record"))
}

func method(result *evaluate.Result) string {
	switch {
	case result.FromCard && result.Model.Test == nil:
		return "Its card holds no test matrix."
	case result.FromCard:
		return result.Model.Test.Description
	case result.AtReference:
		return "At reference: beats lie where the annotations have them."
	}
	return "End to end: our own detections, paired with the reference within 150 ms."
}

func figures(result *evaluate.Result) string {
	c := result.Confusion
	averaged := "" // models differ in their classes, and so in what their macro F1 means
	for _, class := range result.Classes() {
		if c.Reference(class) > 0 {
			averaged += class.String()
		}
	}
	line := fmt.Sprintf("Accuracy %s %%   Macro F1 (%s) %s %%", evaluate.Percent(c.Accuracy()), averaged, evaluate.Percent(c.MacroF1(result.Classes()...)))
	if se, ppv := c.Detection(); !result.AtReference {
		line += fmt.Sprintf("   QRS Se %s +P %s", evaluate.Percent(se), evaluate.Percent(ppv))
	}
	return line
}

func caution(result *evaluate.Result) string {
	switch {
	case result.FromCard && len(result.Records) > 0:
		return "The open record has no reference annotations, so this is not its score."
	case result.FromCard:
		return "Open an annotated record, or choose a folder, to score the model yourself."
	case result.Caution() != "":
		return result.Caution() + "."
	}
	return " "
}
