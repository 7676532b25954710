package learn

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/learn"
	"ecglens/inference"
	"ecglens/signal"
	"ecglens/signal/synth"
	"ecglens/ui/internal/parts"
)

// synthesiser is the page whose sliders shape a rhythm.
type synthesiser struct {
	view   *view
	worker worker
	root   fyne.CanvasObject

	rhythms                         *parts.Select
	rate, prematurity, width, noise *slider
	verdict, agreement              *parts.Text
	paper                           *stripView
	pair                            *pair
	split                           *split

	rhythm int // of synth.Rhythms
	seed   uint64
	strip  *learn.Strip
	model  *inference.Model // that judged the strip
}

func newSynthesiser(v *view) *synthesiser {
	s := &synthesiser{
		view: v, worker: worker{ws: v.ws}, paper: newStripView(), pair: newPair("Normal", "Marked"), rhythm: slices.Index(synth.Names(), "pvc"),
		verdict: shrinking(parts.NewHeading("")), agreement: shrinking(parts.NewText("")),
	}
	var titles []string
	for _, rhythm := range synth.Rhythms() {
		titles = append(titles, rhythm.Title)
	}
	s.rhythms = parts.NewSelect("Rhythm", titles, s.choose)
	s.rate = newSlider("Rate", "%.0f a minute", 1, 1, s.synthesise)
	s.prematurity = newSlider("Prematurity", "%.0f %% early", 1, 100, s.synthesise)
	s.width = newSlider("QRS width", "%.0f ms", 2, 1000, s.synthesise)
	s.noise = newSlider("Noise", "%.2f mV", 0.01, 1, s.synthesise)
	s.noise.setRange(synth.NoiseRange)
	s.pair.onKind = s.examine

	controls := sidePanel(265, container.NewVBox(s.rhythms, s.rate.box, s.prematurity.box, s.width.box, s.noise.box,
		parts.NewCheck("Both leads", false, s.paper.setAllLeads),
		parts.NewButton("Another heart", fynetheme.ViewRefreshIcon(), func() {
			s.seed++
			s.synthesise()
		}),
		widget.NewSeparator(),
		parts.NewButton("Play on the simulated board", fynetheme.MediaPlayIcon(), func() { v.Play(s.strip.Channel.Record) }),
		parts.NewButton("Open as recording", fynetheme.FolderOpenIcon(), func() { v.open(s.strip) })))
	s.split = newSplit(s.paper.Container, s.pair.Container, 0.5, stripOnly)
	figures := parts.Column(s.split.box, container.NewPadded(parts.Column(nil, s.verdict, s.agreement)), s.split.box)
	s.root = parts.Row(figures, controls, widget.NewSeparator(), figures)
	return s
}

func (s *synthesiser) content() fyne.CanvasObject { return s.root }

func (s *synthesiser) images() (*pair, *split) { return s.pair, s.split }

func (s *synthesiser) update() {
	if s.strip == nil {
		s.choose(s.rhythm)
	} else if s.model != s.view.ws.Model() {
		s.examine()
	}
}

func (s *synthesiser) step(direction int) {
	count := len(s.rhythms.Options)
	s.choose((s.rhythm + direction + count) % count)
}

func (s *synthesiser) choose(index int) {
	rhythm := synth.Rhythms()[index]
	s.rhythm = index
	s.rhythms.Display(rhythm.Title)
	s.rate.setRange(rhythm.HeartRate)
	s.prematurity.setRange(rhythm.Prematurity)
	s.width.setRange(rhythm.QRSWidth)
	s.synthesise()
}

// synthesise redraws the trace at once. The images and the verdict follow as fast as they can be made.
func (s *synthesiser) synthesise() {
	strip, err := learn.Synthetic{
		Rhythm: synth.Names()[s.rhythm], Seed: s.seed,
		HeartRate: s.rate.Value, Prematurity: s.prematurity.Value, QRSWidth: s.width.Value, Noise: s.noise.Value,
	}.Strip()
	if err != nil {
		s.view.ws.ShowError(err)
		return
	}
	s.strip = strip
	s.paper.show(*strip, knownLabels("True", strip), foundLabels(nil))
	s.examine()
}

func (s *synthesiser) examine() {
	strip, model, kind := s.strip, s.view.ws.Model(), s.pair.kind
	s.model = model
	var portraits [2]*learn.Portrait
	var verdict *learn.Verdict
	s.worker.queue("", func(ctx context.Context, _ func(float64)) (err error) {
		if portraits, err = portrayStrip(strip, kind); err == nil && model != nil {
			verdict, err = learn.Judge(ctx, model, strip)
		}
		return err
	}, func(err error) {
		s.pair.showPortraits(portraits, err)
		s.showVerdict(strip, verdict)
		if strip == s.strip {
			s.paper.relabel(knownLabels("True", strip), foundLabels(verdict))
		}
	})
}

func foundLabels(verdict *learn.Verdict) labelRow {
	return labelRow{"Model", func(i int) (signal.Class, bool) {
		if verdict == nil || verdict.Found[i] == nil {
			return 0, false
		}
		return verdict.Found[i].Class, true
	}}
}

func (s *synthesiser) showVerdict(strip *learn.Strip, verdict *learn.Verdict) {
	if verdict == nil {
		s.verdict.SetText("Synthetic strip. There is no verdict without a model.")
		s.agreement.SetText("")
		return
	}
	answer := "The detector misses it."
	if found := verdict.Found[strip.Index]; found != nil {
		answer = "The model says " + describeAnswer(*found) + "."
	}
	s.verdict.SetText(fmt.Sprintf("The marked beat is truly %s. %s", strip.Beat().Class, answer))
	var findings []string
	for _, event := range verdict.Events {
		if title := event.Kind.Title(); !slices.Contains(findings, title) {
			findings = append(findings, title)
		}
	}
	if len(findings) == 0 {
		findings = []string{"none"}
	}
	s.agreement.SetText(fmt.Sprintf("Over %d s of this synthetic strip, %s of the labels are right. Findings: %s.",
		synth.DefaultSeconds, percent(verdict.Confusion.Accuracy()), strings.Join(findings, ", ")))
}
