package twelvelead

import (
	"slices"

	"fyne.io/fyne/v2"

	"ecglens/app/diagnose"
	"ecglens/signal"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace"
)

func (v *View) addCommands() {
	add := func(label string, key fyne.KeyName, checked func() bool, run func()) {
		v.ws.AddCommand(workspace.Command{
			Menu: workspace.ViewMenu, Submenu: Name, Order: 700, View: Name, Label: label, Key: workspace.Plain(key),
			Enabled: v.ws.HasStudy, Checked: checked,
			Run: func() {
				if v.record != nil {
					run()
				}
			},
		})
	}
	for i, layout := range diagnose.Layouts() {
		add(layout.Title(), []fyne.KeyName{fyne.Key3, fyne.Key6, fyne.Key1}[i],
			func() bool { return v.layout() == layout }, func() { workspace.Remember(v.ws, layoutSetting, layout) })
	}
	level := func() bool { return levelSetting.Get(v.ws.Settings) }
	add("Level the baseline", fyne.KeyB, level, func() { v.setLevel(!level()) })
	add("More gain", fyne.KeyPlus, nil, func() { v.setGain(slices.Index(gains, v.gain()) + 1) })
	add("Less gain", fyne.KeyMinus, nil, func() { v.setGain(slices.Index(gains, v.gain()) - 1) })
	add("Previous finding", fyne.KeyUp, nil, func() { v.choose(max(v.table.Selected()-1, -1)) })
	add("Next finding", fyne.KeyDown, nil, func() { v.choose(min(v.table.Selected()+1, len(v.findings)-1)) })
	add("Clear the shading", fyne.KeyEscape, nil, func() { v.choose(-1) })
	add("Previous beat", fyne.KeyLeft, nil, func() { v.ws.Select(signal.SearchBeats(v.ws.Snapshot().Beats, v.ws.Cursor()) - 1) })
	add("Next beat", fyne.KeyRight, nil, func() { v.ws.Select(signal.SearchBeats(v.ws.Snapshot().Beats, v.ws.Cursor()+1)) })
	add("Show the beat in Review", fyne.KeyReturn, nil, func() { v.ws.GoTo(v.ws.Cursor()) })
	add("Previous ten seconds", fyne.KeyPageUp, nil, func() { v.moveTo(v.start - v.pageLength()) })
	add("Next ten seconds", fyne.KeyPageDown, nil, func() { v.moveTo(v.start + v.pageLength()) })
	add("Save the sheet as PNG…", "", nil, v.saveSheet)
}

// selectNear selects the beat of this page that is nearest to a sample, or else the place itself.
func (v *View) selectNear(sample int) {
	beats := v.ws.Snapshot().Beats
	page := signal.Span{Start: v.start, End: v.start + v.pageLength()}
	if i := signal.NearestBeat(beats, sample); i >= 0 && page.Contains(beats[i].Sample) {
		sample = beats[i].Sample
	}
	v.ws.SetCursor(min(max(sample, page.Start), page.End-1))
}

func (v *View) saveSheet() {
	const scale, pixelsPerMM, heightMM = 2, 8, 180
	surface := trace.NewSurface(sheetMM*pixelsPerMM, heightMM*pixelsPerMM, scale)
	v.drawSheet(surface)
	v.ws.SavePNG(v.record.Name+"-12-lead.png", surface.Image)
}
