package review

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/study"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace"
)

// A full-disclosure page opens at pageSpeed mm a second, and a gain that keeps beats within pageBeatHeight mm.
const pageSpeed, pageBeatHeight = 5, 13

var (
	speeds = []float64{5, 12.5, 25, 50, 100} // mm a second
	gains  = []float64{2.5, 5, 10, 20, 40}   // mm a millivolt
)

// controls is the bar above the paper.
type controls struct {
	view                     *view
	bar                      fyne.CanvasObject
	speed, gain, lead        *parts.Select
	calipers, marching, page *parts.Tab
}

func labels(values []float64, unit string) (labels []string) {
	for _, value := range values {
		labels = append(labels, trace.Number(value)+unit)
	}
	return labels
}

func newControls(v *view) *controls {
	c := &controls{view: v}
	c.speed = parts.NewSelect("12.5 mm/s ", append(labels(speeds, " mm/s"), "Whole record"), func(i int) {
		if i < len(speeds) {
			v.paper.SetSpeed(speeds[i], v.ws.Cursor())
		} else {
			v.paper.FitRecord()
		}
	})
	c.gain = parts.NewSelect("2.5 mm/mV", labels(gains, " mm/mV"), func(i int) { v.setGain(gains[i]) })
	c.lead = parts.NewSelect("Auto: MLII ", nil, func(i int) {
		name := ""
		if i > 0 {
			name = v.ws.Snapshot().Record.Leads[i-1].Name
		}
		v.ws.SetLead(name)
	})
	c.calipers, c.marching = parts.NewTab("Calipers", v.toggleCalipers), parts.NewTab("March", v.toggleMarching)
	c.page = parts.NewTab("Full page", v.togglePage)
	zoom := func(direction int) func() { return func() { v.paper.Zoom(direction, v.ws.Cursor()) } }
	scales := container.NewHBox(
		c.speed, parts.NewTool("", fynetheme.ZoomOutIcon(), zoom(-1)), parts.NewTool("", fynetheme.ZoomInIcon(), zoom(1)), c.gain,
		parts.NewCaption("  Analysed lead"), c.lead, parts.NewTool("Leads…", nil, v.chooseShownLeads), layout.NewSpacer())
	padded := container.NewPadded(scales)
	c.bar = parts.NewBar(parts.Row(padded, padded, c.calipers, c.marching, c.page))
	return c
}

func (c *controls) update() {
	v := c.view
	if v.paper.Speed < trace.OverviewSpeed {
		c.speed.Display("Overview")
	} else {
		c.speed.Display(trace.Number(v.paper.Speed) + " mm/s")
	}
	c.gain.Display(trace.Number(v.paper.Gain) + " mm/mV")
	c.calipers.SetActive(v.calipers != nil)
	c.marching.SetActive(v.calipers != nil && v.marching)
	c.page.SetActive(v.paper.FullDisclosure)

	snapshot := v.ws.Snapshot()
	if snapshot == nil {
		return
	}
	c.lead.Options = []string{"Auto"}
	for _, lead := range snapshot.Record.Leads {
		c.lead.Options = append(c.lead.Options, lead.Name)
	}
	switch name := snapshot.Record.Leads[snapshot.Lead].Name; {
	case snapshot.Stage == study.NotAnalysed:
		c.lead.Display("None")
	case snapshot.Stage == study.Analysing && v.ws.Lead() != "":
		c.lead.Display(v.ws.Lead())
	case v.ws.Lead() != "":
		c.lead.Display(name)
	case snapshot.Stage == study.Analysed || len(snapshot.Machine) > 0:
		c.lead.Options[0] = "Auto: " + name
		fallthrough
	default:
		c.lead.Display(c.lead.Options[0])
	}
}

func (v *view) setGain(gain float64) {
	if v.paper.Gain = gain; !v.paper.FullDisclosure {
		workspace.Remember(v.ws, savedGain, gain)
	}
	v.update()
}

func (v *view) stepGain(step int) {
	v.setGain(gains[min(max(slices.Index(gains, v.paper.Gain)+step, 0), len(gains)-1)])
}

func (v *view) standardScales() {
	v.paper.SetSpeed(trace.StandardSpeed, v.ws.Cursor())
	v.setGain(trace.StandardGain)
}

// togglePage changes between the strip and the full-disclosure page.
func (v *view) togglePage() {
	p, sight := v.paper, v.paper.InSight()
	place := v.ws.Cursor()
	if !sight.Contains(place) {
		place = sight.Start + sight.Len()/2
	}
	if p.FullDisclosure = !p.FullDisclosure; p.FullDisclosure {
		v.stripSpeed, v.stripGain = p.Speed, p.Gain
		p.Speed, p.Gain = pageSpeed, pageGain(p.Swing(v.shownLeads()[0]))
	} else {
		p.Speed, p.Gain = v.stripSpeed, v.stripGain
	}
	v.arrange()
	p.Centre(place)
}

// pageGain returns the largest gain, up to the standard one, at which beats of some millivolts fit a line.
func pageGain(swing float64) float64 {
	best := gains[0]
	for _, gain := range gains {
		if gain <= trace.StandardGain && gain*swing <= pageBeatHeight {
			best = gain
		}
	}
	return best
}
