package live

import (
	"slices"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/live"
	"ecglens/ui/internal/workspace"
)

// The choices of the display.
var (
	mainsChoices = []float64{0, 50, 60}     // Hz
	gainChoices  = []float64{5, 10, 20, 40} // mm/mV
)

var gestures = [][2]string{{"Click the trace", "Freeze, and show that beat"}, {"Drag or wheel", "Freeze, and scroll"}}

func (s *station) commands() []workspace.Command {
	v := s.view
	filter := func() live.Filter { return lastFilter.Get(s.ws.Settings) }
	inView := []workspace.Command{
		{Label: "Add a marker", Order: 100, Key: workspace.Plain(fyne.KeyM), Run: s.mark},
		{Label: "Freeze", Order: 200, Key: workspace.Plain(fyne.KeySpace), Run: v.toggleFreeze, Checked: v.frozen},
		{Label: "Back a second", Order: 201, Key: workspace.Plain(fyne.KeyLeft), Run: func() { v.sweep.scroll(-1) }},
		{Label: "Forward a second", Order: 202, Key: workspace.Plain(fyne.KeyRight), Run: func() { v.sweep.scroll(1) }},
		{Label: "Back a page", Order: 203, Key: workspace.Plain(fyne.KeyPageUp), Run: func() { v.sweep.scroll(-v.sweep.pageSeconds()) }},
		{Label: "Forward a page", Order: 204, Key: workspace.Plain(fyne.KeyPageDown), Run: func() { v.sweep.scroll(v.sweep.pageSeconds()) }},
		{Label: "Previous beat", Order: 205, Key: workspace.Plain(fyne.KeyUp), Run: func() { v.sweep.stepBeat(-1) }},
		{Label: "Next beat", Order: 206, Key: workspace.Plain(fyne.KeyDown), Run: func() { v.sweep.stepBeat(1) }},
		{
			Label: "Baseline filter", Order: 300, Key: workspace.Plain(fyne.KeyB),
			Run: func() { s.setBaseline(!filter().Baseline) }, Checked: func() bool { return filter().Baseline },
		},
		{
			Label: "Next hum filter", Order: 301, Key: workspace.Plain(fyne.KeyH),
			Run: func() { s.setMains((slices.Index(mainsChoices, filter().Mains) + 1) % len(mainsChoices)) },
		},
		{Label: "More gain", Order: 302, Key: workspace.Plain(fyne.KeyPlus), Run: func() { s.setGain(s.gainIndex() + 1) }},
		{Label: "Less gain", Order: 303, Key: workspace.Plain(fyne.KeyMinus), Run: func() { s.setGain(s.gainIndex() - 1) }},
	}
	for i := range inView {
		inView[i].Menu, inView[i].View, inView[i].Enabled = ViewName, ViewName, v.hasSignal
	}
	return append(inView,
		workspace.Command{
			Menu: workspace.FileMenu, Label: "Connect to a board…", Order: 200, Key: workspace.Ctrl(fyne.KeyK),
			Button: "Connect", Icon: fynetheme.MediaRecordIcon(), Run: s.showConnect,
		},
		workspace.Command{
			Menu: workspace.FileMenu, Label: "Stop recording", Order: 201, Key: workspace.CtrlShift(fyne.KeyK),
			Enabled: s.connected, Run: s.stop,
		})
}

func (s *station) setBaseline(on bool) {
	filter := lastFilter.Get(s.ws.Settings)
	filter.Baseline = on
	workspace.Remember(s.ws, lastFilter, filter)
}

func (s *station) setMains(index int) {
	filter := lastFilter.Get(s.ws.Settings)
	filter.Mains = mainsChoices[index]
	workspace.Remember(s.ws, lastFilter, filter)
}

func (s *station) gainIndex() int {
	return max(slices.Index(gainChoices, lastGain.Get(s.ws.Settings)), 0)
}

func (s *station) setGain(index int) {
	workspace.Remember(s.ws, lastGain, gainChoices[min(max(index, 0), len(gainChoices)-1)])
}
