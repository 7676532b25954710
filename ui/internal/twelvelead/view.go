// Package twelvelead is the 12-lead view: the standard sheet with its intervals,
// the findings and the median beat. It also holds Scores, the widget that shows
// a diagnosis model's evaluation.
package twelvelead

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/diagnose"
	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/waves"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace"
)

// Name is the view's tab.
const Name = "12-lead"

// panelWidth leaves a window 1280 wide room for the sheet at four pixels a millimetre.
const panelWidth = 240

// View is the 12-lead view.
type View struct {
	ws *workspace.Workspace
	state

	controls      *controls
	sheet         *sheet
	median        *trace.Sheet
	table         *parts.Table
	refusalLabel  *widget.Label
	headline      *parts.Text
	reason, notes *parts.Text
	content       *fyne.Container
	ready         fyne.CanvasObject
}

// state is all that belongs to one record.
type state struct {
	record *signal.Record

	result   *diagnose.Result   // nil while it is being computed or was refused
	findings []diagnose.Finding // as listed
	refusal  string             // why there is no diagnosis

	start int             // of the page asked for
	page  *diagnose.Sheet // the page on show; nil before the first
	waves *waves.Result   // measured on page

	selected    *diagnose.Finding
	explanation *diagnose.Explanation // of selected on page; nil while it is being computed

	reading, explaining *workspace.Task
}

// Install adds the view and its commands to a workspace.
func Install(ws *workspace.Workspace) *View {
	v := &View{ws: ws}
	ws.AddView(workspace.View{Name: Name, Order: 40, Build: v.build, Prefers: diagnose.Suits})
	v.addCommands()
	return v
}

func (v *View) build() fyne.CanvasObject {
	v.controls, v.sheet, v.median = newControls(v), newSheet(v), trace.NewSheet(v.drawMedian)
	v.median.Least = fyne.NewSize(0, 250)
	v.headline, v.reason, v.notes = parts.NewHeading(""), parts.NewText(""), parts.NewCaption("")
	v.headline.Shrink, v.reason.Shrink, v.notes.Shrink = true, true, true
	v.table, v.refusalLabel = v.newFindingTable(), parts.NewParagraph("")

	left := parts.Column(v.sheet, parts.NewBar(v.controls.row(v.headline)), v.sheet, parts.NewBar(parts.Column(nil, v.reason, v.notes)))
	list := container.NewStack(v.table, v.refusalLabel)
	panel := parts.Sized(panelWidth, 0, parts.Column(list, list, widget.NewSeparator(), v.median))
	v.ready = parts.Row(left, left, widget.NewSeparator(), panel)
	v.content = container.NewStack()

	v.ws.WhileShowing(Name, workspace.StudyChanged, v.open)
	v.ws.WhileShowing(Name, workspace.SelectionChanged|workspace.SnapshotChanged, v.followCursor)
	v.ws.WhileShowing(Name, workspace.SettingsChanged, v.refresh)
	return v.content
}

// open starts on the workspace's record.
func (v *View) open() {
	v.state = state{}
	v.table.Highlight(-1)
	switch {
	case !v.ws.HasStudy():
		v.showInstead("No recording is open", "Open a record with the twelve standard leads to see its sheet, intervals and findings.")
	case len(leads.Match(v.ws.Study().Record()).Missing()) == leads.Count:
		v.showInstead("This is no 12-lead record", "None of its leads is named I, II, III, aVR, aVL, aVF or V1 to V6, so there is no diagnosis.")
	default:
		v.record = v.ws.Study().Record()
		v.show(v.ready)
		v.diagnose()
		v.turnTo(v.pageOf(v.ws.Cursor()))
	}
	v.refresh()
}

func (v *View) showInstead(title, advice string) {
	v.show(parts.NewEmpty(title, advice, parts.NewButton("Open…", nil, v.ws.ChooseRecording)))
}

func (v *View) show(object fyne.CanvasObject) {
	v.content.Objects = []fyne.CanvasObject{object}
	v.content.Refresh()
}

func (v *View) refresh() {
	v.controls.refresh()
	v.refreshFindings()
	v.sheet.Refresh()
	v.median.Refresh()
}
