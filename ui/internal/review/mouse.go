package review

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"ecglens/signal"
	"ecglens/ui/internal/trace"
)

// clickReach is how far from a beat, in seconds, a click still selects it. Further off, a beat may be missing.
const clickReach = 0.28

var gestures = [][2]string{
	{"Drag, wheel", "Pan"},
	{"Ctrl+wheel", "Zoom"},
	{"Shift+drag", "Select a stretch"},
	{"Drag a label", "Move that beat"},
	{"Right click", "Edit at that place"},
}

// beatNear returns the sample of the beat that a click means, and false if it means the place itself.
func (v *view) beatNear(point trace.Point, seconds float64) (int, bool) {
	snapshot := v.ws.Snapshot()
	i := signal.NearestBeat(snapshot.Beats, point.Sample)
	if i < 0 {
		return point.Sample, false
	}
	if sample := snapshot.Beats[i].Sample; v.paper.Within(point, sample, max(grip, seconds*v.paper.Speed)) {
		return sample, true
	}
	return point.Sample, false
}

func (v *view) tapped(point trace.Point) {
	sample, _ := v.beatNear(point, clickReach)
	if point.Shift {
		v.extendTo(sample)
	} else {
		v.ws.SetCursor(sample)
	}
}

func (v *view) dragStarted(from trace.Point) trace.Drag {
	if from.Shift {
		return func(to trace.Point, done bool) {
			v.stretch = signal.Span{Start: min(from.Sample, to.Sample), End: max(from.Sample, to.Sample) + 1}
			if v.paper.Refresh(); done {
				v.describeStretch()
			}
		}
	}
	if v.calipers != nil {
		return v.calipers.drag(v.paper, from)
	}
	// Too easily taken for a pan where the labels are not letters.
	if sample, ok := v.beatNear(from, 0); ok && from.OnLabels && v.paper.Speed >= minIntervalSpeed && !v.paper.FullDisclosure {
		return func(to trace.Point, done bool) {
			target := sample + to.Sample - from.Sample
			if v.moving = &target; done {
				v.moving = nil
				v.moveBeat(sample, target)
			}
			v.paper.Refresh()
		}
	}
	return nil
}

// showMenu offers the edits that apply at a point.
func (v *view) showMenu(point trace.Point, position fyne.Position) {
	if !v.stretch.Contains(point.Sample) {
		sample, _ := v.beatNear(point, 0.15)
		v.ws.SetCursor(sample)
	}
	menu := fyne.NewMenu("")
	for _, command := range v.editCommands() {
		if command.IsEnabled() && command.Submenu == "" {
			item := fyne.NewMenuItem(command.Label, command.Run)
			item.Shortcut = &desktop.CustomShortcut{KeyName: command.Key.Name, Modifier: command.Key.Modifier}
			menu.Items = append(menu.Items, item)
		}
	}
	widget.ShowPopUpMenuAtPosition(menu, v.ws.Window.Canvas(), position)
}
