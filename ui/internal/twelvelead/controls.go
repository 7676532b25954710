package twelvelead

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/diagnose"
	"ecglens/app/settings"
	"ecglens/signal/leads"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

var (
	layoutSetting = settings.Key[diagnose.Layout]{Name: "twelve_lead_layout", Default: diagnose.ThreeByFour}
	rhythmSetting = settings.Key[string]{Name: "twelve_lead_rhythm", Default: leads.II.String()}
	levelSetting  = settings.Key[bool]{Name: "twelve_lead_level", Default: true}
)

// gains are in millimetres a millivolt.
var gains = []float64{2.5, 5, 10, 20}

func (v *View) layout() diagnose.Layout { return layoutSetting.Get(v.ws.Settings) }

// gainSetting is kept for each layout, since twelve rows have room for only half the usual gain.
func (v *View) gainSetting() settings.Key[float64] {
	key := settings.Key[float64]{Name: "twelve_lead_gain_" + string(v.layout()), Default: 10}
	if v.layout() == diagnose.TwelveByOne {
		key.Default = 5
	}
	return key
}

func (v *View) gain() float64 {
	if gain := v.gainSetting().Get(v.ws.Settings); slices.Contains(gains, gain) {
		return gain
	}
	return v.gainSetting().Default
}

func (v *View) setGain(index int) {
	workspace.Remember(v.ws, v.gainSetting(), gains[min(max(index, 0), len(gains)-1)])
}

func (v *View) rhythmLead() leads.Lead {
	if lead, ok := leads.Parse(rhythmSetting.Get(v.ws.Settings)); ok {
		return lead
	}
	return leads.II
}

func (v *View) setLevel(level bool) {
	workspace.Remember(v.ws, levelSetting, level)
	v.turnTo(v.start)
}

// controls are the widgets above the sheet.
type controls struct {
	view                 *View
	layout, gain, rhythm *parts.Select
	earlier, later       *parts.Button
}

func gainTitle(gain float64) string      { return fmt.Sprintf("%g mm/mV", gain) }
func rhythmTitle(lead leads.Lead) string { return "Strip " + lead.String() }

func newSelect[T any](widest T, values []T, title func(T) string, chosen func(int)) *parts.Select {
	titles := make([]string, len(values))
	for i, value := range values {
		titles[i] = title(value)
	}
	return parts.NewSelect(title(widest), titles, chosen)
}

func newControls(v *View) *controls {
	return &controls{
		view: v,
		layout: newSelect(diagnose.ThreeByFour, diagnose.Layouts(), diagnose.Layout.Title,
			func(i int) { workspace.Remember(v.ws, layoutSetting, diagnose.Layouts()[i]) }),
		gain: newSelect(gains[0], gains, gainTitle, v.setGain),
		rhythm: newSelect(leads.AVR, leads.All(), rhythmTitle,
			func(i int) { workspace.Remember(v.ws, rhythmSetting, leads.Lead(i).String()) }),
		earlier: parts.NewTool("10 s", fynetheme.NavigateBackIcon(), func() { v.moveTo(v.start - v.pageLength()) }),
		later:   parts.NewTool("10 s", fynetheme.NavigateNextIcon(), func() { v.moveTo(v.start + v.pageLength()) }),
	}
}

func (c *controls) row(headline fyne.CanvasObject) fyne.CanvasObject {
	return parts.Row(headline, headline, c.earlier, c.later, c.layout, c.rhythm, c.gain)
}

func (c *controls) refresh() {
	v := c.view
	c.layout.Display(v.layout().Title())
	c.gain.Display(gainTitle(v.gain()))
	c.rhythm.Display(rhythmTitle(v.rhythmLead()))
	parts.SetEnabled(c.rhythm, len(v.layout().Cells(leads.II)) > leads.Count)
	parts.SetEnabled(c.earlier, v.record != nil && v.start > 0)
	parts.SetEnabled(c.later, v.record != nil && v.start < v.lastPage())
}
