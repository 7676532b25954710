package workspace

import (
	"slices"

	"fyne.io/fyne/v2"

	"ecglens/signal"
)

// ReviewView names the view that shows the trace.
const ReviewView = "Review"

// View is one tab of the window.
type View struct {
	Name string
	// Order places the tab: Review 10, Templates 20, Trends 30, 12-lead 40, Evaluate 50, Learn 60, Live 70.
	Order int
	// Build makes the content, when the view is first shown. It must fit in 1280 x 600.
	Build func() fyne.CanvasObject
	// Shown runs each time the view comes to the front, after Build. It may be nil.
	Shown func()
	// Prefers reports whether a record should open in this view instead of Review. It may be nil.
	Prefers func(*signal.Record) bool
	// Gestures are more lines for the shortcut sheet: what the user does, and its effect.
	Gestures [][2]string

	content fyne.CanvasObject
}

// Content returns the view's widgets, building them the first time.
func (v *View) Content() fyne.CanvasObject {
	if v.content == nil {
		v.content = v.Build()
	}
	return v.content
}

// AddView adds a tab. Call it before the window is shown.
func (w *Workspace) AddView(view View) {
	w.views = append(w.views, &view)
	slices.SortStableFunc(w.views, func(a, b *View) int { return a.Order - b.Order })
}

// Views returns the views in the order of their tabs.
func (w *Workspace) Views() []*View { return w.views }

// CurrentView returns the view in front, or nil before the first is shown.
func (w *Workspace) CurrentView() *View { return w.view }

// Showing reports whether the named view is in front.
func (w *Workspace) Showing(name string) bool { return w.view != nil && w.view.Name == name }

// ShowView brings the named view to the front, if there is one.
func (w *Workspace) ShowView(name string) {
	index := slices.IndexFunc(w.views, func(view *View) bool { return view.Name == name })
	if index < 0 || w.Showing(name) {
		return
	}
	view := w.views[index]
	view.Content()
	w.view = view
	if w.Window.Canvas().Overlays().Top() == nil {
		w.Window.Canvas().Unfocus()
	}
	w.Notify(ViewChanged)
	if view.Shown != nil {
		view.Shown()
	}
}

// WhileShowing is On for a view's costly updates. While the view is hidden,
// update waits, and runs once when it next comes to the front. Call it from Build, and it runs at the first showing too.
func (w *Workspace) WhileShowing(name string, changes Change, update func()) {
	stale := true
	w.On(changes, func() { stale = true })
	w.On(changes|ViewChanged, func() {
		if stale && w.Showing(name) {
			stale = false
			update()
		}
	})
}

func (w *Workspace) viewFor(record *signal.Record) string {
	for _, view := range w.views {
		if view.Prefers != nil && view.Prefers(record) {
			return view.Name
		}
	}
	return ReviewView
}
