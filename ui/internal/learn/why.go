package learn

import (
	"context"
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/learn"
	"ecglens/inference"
	"ecglens/ui/internal/chartview"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/workspace"
)

// notableLoss is the fall in log-odds below which a hidden stretch hardly matters: it leaves over a third of the odds.
const notableLoss = 1

// why is the page that explains the model's label for the selected beat.
type why struct {
	ws     *workspace.Workspace
	worker worker

	root, text                    *fyne.Container
	body, needsStudy, needsModel  fyne.CanvasObject
	recording                     *recordingStrip
	chart                         *chartview.Chart
	answer, findings              *widget.Label
	timing, width, likeness, rest *parts.Text

	shown       selection
	model       *inference.Model
	explanation *learn.Explanation
}

func newWhy(v *view) *why {
	w := &why{
		ws: v.ws, worker: worker{ws: v.ws}, root: container.NewStack(), recording: newRecordingStrip(v.ws),
		needsStudy: newNeedsRecording(v, "This page shows what the model relied on when it labelled a beat."), needsModel: newNeedsModel(),
		answer: newHeading(""), findings: parts.NewParagraph(""),
	}
	w.chart = chartview.New(w.plot)
	numbers := container.New(layout.NewFormLayout())
	measure := func(title string) *parts.Text {
		name, value := parts.NewText(title), shrinking(parts.NewText(""))
		name.Color = theme.ColorNameMuted
		numbers.Objects = append(numbers.Objects, name, value)
		return value
	}
	w.timing, w.rest, w.width, w.likeness = measure("Prematurity"), measure("Next interval"), measure("QRS width"), measure("Likeness")
	method := parts.NewParagraph("Stretches of the beat were hidden in turn, and the model asked again. " +
		"The deeper the shade, the more that cost its label. This shows what the model uses, not what a clinician should.")
	method.SizeName = fynetheme.SizeNameCaptionText
	figure := container.NewPadded(w.chart)
	w.text = container.NewVBox(w.answer, container.NewPadded(numbers), w.findings, method)
	w.body = shares(w.recording.Container, parts.Row(figure, figure, widget.NewSeparator(), sidePanel(400, w.text)), 0.36)
	return w
}

func (w *why) content() fyne.CanvasObject { return w.root }

func (w *why) step(direction int) { selectNeighbour(w.ws, direction) }

func (w *why) update() {
	switch {
	case !w.ws.HasStudy():
		showOnly(w.root, w.needsStudy)
	case w.ws.Model() == nil:
		showOnly(w.root, w.needsModel)
	case w.shown != currentSelection(w.ws) || w.model != w.ws.Model():
		w.shown, w.model = currentSelection(w.ws), w.ws.Model()
		showOnly(w.root, w.body)
		w.recording.update()
		w.explain()
	}
}

func (w *why) explain() {
	specimen, ok := selectedBeat(w.ws)
	if !ok {
		w.worker.stop()
		w.show(nil, "Select a beat.")
		return
	}
	w.show(nil, "Asking the model…")
	var explanation *learn.Explanation
	model := w.model
	w.worker.replace("Explaining the label", func(ctx context.Context, progress func(float64)) (err error) {
		explanation, err = learn.Explain(ctx, model, specimen, progress)
		return err
	}, func(err error) {
		switch {
		case workspace.Cancelled(err):
			w.show(nil, "Cancelled. Select a beat to try again.")
			w.shown = selection{}
		case err != nil:
			w.show(nil, parts.Sentence(err.Error()))
		default:
			w.show(explanation, "The model says "+describeAnswer(explanation.Answer)+".")
		}
	})
}

func (w *why) show(e *learn.Explanation, headline string) {
	w.explanation = e
	w.answer.SetText(headline)
	w.chart.Refresh()
	var timing, rest, width, likeness, findings string
	if e != nil {
		m := e.Measures
		timing = fmt.Sprintf("%s: %s, usually %s", m.Timing(), milliseconds(m.Before), milliseconds(m.UsualRR))
		rest, likeness = milliseconds(m.After), "unknown: no normal beat is near"
		width = learn.FormatWidth(m.Width) + ", usually " + learn.FormatWidth(m.UsualWidth)
		if !math.IsNaN(m.Likeness) {
			likeness = fmt.Sprintf("%.2f, where 1 is the usual beat's shape", m.Likeness)
		}
		if cycles := (m.Before + m.After) / m.UsualRR; !math.IsNaN(cycles) {
			rest += fmt.Sprintf("; the two make %.2f usual ones", cycles)
		}
		findings = describeFindings(e)
	}
	w.timing.SetText(timing)
	w.rest.SetText(rest)
	w.width.SetText(width)
	w.likeness.SetText(likeness)
	w.findings.SetText(findings)
	w.text.Refresh()
}

func describeFindings(e *learn.Explanation) string {
	class, strongest := e.Answer.Class, e.Strongest()
	text := "No one part of the waveform decides the label."
	if strongest.Loss >= notableLoss || strongest.Answer.Class != class {
		cover := "a straight line"
		if e.ByUsual {
			cover = "the usual beat"
		}
		text = fmt.Sprintf("It relies most on %.0f to %.0f ms. With %s there, ", strongest.From, strongest.To, cover)
		if strongest.Answer.Class == class {
			text += fmt.Sprintf("it is less sure but still says %s, at %s.", class, probability(strongest.Answer.Confidence()))
		} else {
			text += "it says " + describeAnswer(strongest.Answer) + "."
		}
	} else if strongest.Loss >= notableLoss/4.0 {
		text += fmt.Sprintf(" It leans most on %.0f to %.0f ms.", strongest.From, strongest.To)
	}
	if e.OnTime != nil {
		text += " If the same beat came on time, it would say " + describeAnswer(*e.OnTime) + "."
	}
	return text
}
