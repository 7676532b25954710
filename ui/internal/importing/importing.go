// Package importing asks for the sampling rate of a file that states none,
// showing the trace and the heart rate that the answer implies.
package importing

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"ecglens/signal/format"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace"
)

// Install makes the workspace ask when a file has no rate.
func Install(ws *workspace.Workspace) {
	ws.AskRate = func(path string, options format.Options, open func(format.Options)) {
		var loaded *preview
		ws.Go("Reading "+filepath.Base(path), func(context.Context, func(float64)) (err error) {
			loaded, err = loadPreview(path)
			return err
		}, func(err error) {
			if err != nil {
				ws.ShowError(err)
				return
			}
			ws.ShowDialog(newQuestion(ws, filepath.Base(path), loaded, options, open).dialog)
		})
	}
}

type unitChoice struct {
	label, unit string
	millivolts  float64
}

var (
	usualRates = []string{"125", "128", "200", "250", "256", "360", "500", "512", "1000"}
	units      = []unitChoice{{"Unknown", "", 0}, {"Millivolts", "mV", 1}, {"Microvolts", "uV", 1e-3}, {"Volts", "V", 1e3}}
)

// question is the dialog and the answer so far.
type question struct {
	ws      *workspace.Workspace
	preview *preview
	rate    float64 // 0 until a valid one is typed
	unit    unitChoice
	implied implication
	task    *workspace.Task

	dialog  *parts.Dialog
	entry   *parts.Entry
	units   *parts.Select
	sheet   *trace.Sheet
	verdict *widget.Label
	swing   *parts.Text
}

func newQuestion(ws *workspace.Workspace, name string, p *preview, options format.Options, open func(format.Options)) *question {
	q := &question{ws: ws, preview: p, entry: parts.NewEntry(""), verdict: parts.NewParagraph(""), swing: parts.NewCaption("")}
	q.unit = units[max(0, slices.IndexFunc(units, func(u unitChoice) bool { return strings.EqualFold(u.unit, options.Unit) }))]
	q.sheet = trace.NewSheet(q.draw)
	q.sheet.Least = fyne.NewSize(400, 180)
	q.entry.OnChanged = func(string) { q.update() }
	q.dialog = &parts.Dialog{
		Title: "What is the sampling rate of " + name + "?", Size: fyne.NewSize(780, 0), Action: "Open", Focus: q.entry,
		Content: container.NewVBox(
			parts.NewParagraph("The file does not say, and every interval depends on it. Look it up in the recorder's settings or manual."),
			q.form(), q.sheet, q.verdict),
		OnClosed: func() { q.task.Cancel() },
		OnAction: func() error {
			rate, err := parseRate(q.entry.Text, p.length)
			if err == nil {
				open(format.Options{Rate: rate, Unit: q.unit.unit})
			}
			return err
		},
	}
	q.update()
	return q
}

func (q *question) form() fyne.CanvasObject {
	answer, rates := container.NewHBox(parts.Sized(100, 0, q.entry)), container.NewHBox()
	if q.preview.lead.Unit == "" {
		labels := make([]string, len(units))
		for i, unit := range units {
			labels[i] = unit.label
		}
		q.units = parts.NewSelect("Microvolts", labels, func(index int) {
			q.unit = units[index]
			q.showSwing()
		})
		q.units.Display(q.unit.label)
		answer.Objects = append(answer.Objects, widget.NewLabel("Unit"), q.units, q.swing)
	}
	for _, rate := range usualRates {
		rates.Add(parts.NewTool(rate, nil, func() { q.entry.Replace(rate) }))
	}
	return container.New(layout.NewFormLayout(), widget.NewLabel("Rate in Hz"), answer, widget.NewLabel("Usual rates"), rates)
}

func parseRate(text string, samples int) (float64, error) {
	text = strings.TrimSpace(strings.TrimSuffix(strings.ToLower(strings.TrimSpace(text)), "hz"))
	rate, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !(rate > 0) {
		return 0, errors.New("type the samples a second as a number, such as 250")
	}
	return rate, format.CheckRate(rate, samples)
}

// update follows the typed rate. Beats are found in the background, so that typing never waits.
func (q *question) update() {
	q.task.Cancel()
	rate, err := parseRate(q.entry.Text, q.preview.length)
	if q.rate = rate; err != nil {
		q.rate = 0
		q.show(implication{text: "Type a rate to see the heart rate that it implies."})
		return
	}
	q.show(implication{text: "Finding beats…"})
	var implied implication
	q.task = q.ws.Go("", func(ctx context.Context, _ func(float64)) error {
		implied = q.preview.imply(ctx, rate)
		return nil
	}, func(err error) {
		if err == nil {
			q.dialog.Complain("")
			q.show(implied)
		}
	})
}

func (q *question) show(implied implication) {
	q.implied, q.verdict.Importance = implied, widget.MediumImportance
	if implied.doubted {
		q.verdict.Importance = widget.WarningImportance
	}
	q.verdict.SetText(implied.text)
	q.showSwing()
	q.sheet.Refresh()
}

func (q *question) showSwing() {
	samples, _ := q.shown()
	low, high := extremes(samples)
	if q.unit.unit == "" {
		q.swing.SetText(fmt.Sprintf("Values run from %.4g to %.4g, uncalibrated.", low, high))
	} else {
		q.swing.SetText(fmt.Sprintf("The trace then spans %.3g mV. An ECG usually spans 0.5 to 4 mV.", (high-low)*q.unit.millivolts))
	}
}
