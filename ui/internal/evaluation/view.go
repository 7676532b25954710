// Package evaluation is the Evaluate view: models' confusion matrices side by
// side, for the open record or a folder, and the beats behind each count.
package evaluation

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/diagnose"
	"ecglens/app/evaluate"
	"ecglens/inference"
	"ecglens/ui/internal/matrix"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/twelvelead"
	"ecglens/ui/internal/workspace"
)

// Name is the view's tab.
const Name = "Evaluate"

var gestures = [][2]string{{"Arrows", "In a matrix, another cell"}, {"Enter, click", "The cell's beats"}}

// View is the Evaluate view.
type View struct {
	ws *workspace.Workspace

	diagnosers []inference.Card // the built-in 12-lead models

	// What the user chose. With no folder, the open record is scored.
	folder, split       string
	atReference, shares bool
	compared            []string // models beside the window's own
	diagnosisModel      string   // for a 12-lead database; empty for the one that fits it

	// What is shown, and the work towards it.
	asked     request
	task      *workspace.Task
	scoring   []string                    // the models of that task
	known     map[string]*evaluate.Result // by model, for the request
	results   []*evaluate.Result
	diagnosis *diagnose.Evaluation

	controls *controls
	panels   []*panel
	grid     *fyne.Container
	scroll   *container.Scroll // holds grid
	warnings *warnings
	list     *beatList
	scores   *twelvelead.Scores
	body     *fyne.Container
	beats    fyne.CanvasObject // the matrices and the list
}

// Install adds the view to a workspace.
func Install(ws *workspace.Workspace) *View {
	v := &View{ws: ws, diagnosers: inference.BuiltinFor(inference.DiagnosisTask)}
	ws.AddView(workspace.View{Name: Name, Order: 50, Build: v.build, Gestures: gestures})
	ws.AddCommand(
		workspace.Command{Menu: workspace.FileMenu, Submenu: Name, Order: 390, View: Name, Label: "Score a folder…", Run: v.chooseFolder},
		workspace.Command{Menu: workspace.FileMenu, Submenu: Name, Order: 391, View: Name, Label: "Export the figure…", Run: v.exportFigure, Enabled: v.hasResults},
		workspace.Command{Menu: workspace.FileMenu, Submenu: Name, Order: 392, View: Name, Label: "Export the table…", Run: v.exportTable, Enabled: v.hasResults},
	)
	return v
}

func (v *View) build() fyne.CanvasObject {
	v.controls, v.list = newControls(v), newBeatList(v.ws)
	v.grid, v.scores = container.NewGridWithColumns(1), twelvelead.NewScores()
	v.scores.OnOpen = v.ws.OpenPath
	v.warnings = newWarnings()
	v.scroll = container.NewVScroll(v.grid)
	matrices := parts.Column(v.scroll, v.scroll, v.warnings.content)
	v.beats = parts.Row(matrices, matrices, widget.NewSeparator(), v.list.content)
	v.body = container.NewStack()
	v.ws.WhileShowing(Name, workspace.SnapshotChanged|workspace.ModelChanged, v.update)
	return parts.Column(v.body, v.controls.content, widget.NewSeparator(), v.body)
}

func (v *View) hasResults() bool { return len(v.results) > 0 }

// models lists the window's model and then those compared with it.
func (v *View) models() []string {
	own := v.ws.ModelName()
	return append([]string{own}, slices.DeleteFunc(slices.Clone(v.compared), func(id string) bool { return id == own })...)
}

func (v *View) chooseFolder() {
	v.ws.ChooseFolder("Score the annotated records of a folder", v.setFolder)
}

func (v *View) setFolder(folder string) {
	v.folder, v.diagnosisModel = folder, ""
	v.update()
}

func (v *View) showBody(content fyne.CanvasObject) {
	v.body.Objects = []fyne.CanvasObject{content}
	v.body.Refresh()
	v.controls.refresh()
}

// showMessage puts advice in place of any results.
func (v *View) showMessage(title, advice string, actions ...fyne.CanvasObject) {
	v.results, v.diagnosis = nil, nil
	v.showBody(parts.NewEmpty(title, advice, actions...))
}

func (v *View) showResults(results []*evaluate.Result, disagreements []evaluate.Beat) {
	v.results, v.diagnosis, v.panels, v.grid.Objects = results, nil, nil, nil
	for i, result := range results {
		p := newPanel(result, v.shares, i, len(results))
		p.matrix.OnChosen = func(cell matrix.Cell) { v.listCell(i, cell) }
		p.matrix.OnFocused = func() { v.reveal(p) }
		v.panels, v.grid.Objects = append(v.panels, p), append(v.grid.Objects, p.content)
	}
	v.grid.Layout = container.NewGridWithColumns(min(len(results), 2)).Layout
	v.grid.Refresh()
	v.warnings.show(results)
	v.list.showDisagreements(results, disagreements)
	v.showBody(v.beats)
}

// reveal scrolls as little as shows the whole of a panel.
func (v *View) reveal(p *panel) {
	top := p.content.Position().Y
	least := top + p.content.Size().Height - v.scroll.Size().Height
	v.scroll.ScrollToOffset(fyne.NewPos(0, min(max(v.scroll.Offset.Y, least), top)))
}

func (v *View) setShares(shares bool) {
	v.shares = shares
	for _, p := range v.panels {
		p.matrix.Shares = shares
		p.matrix.Refresh()
	}
}

// listCell leads to a cell's beats: on the trace for the open record, and in the list for a folder.
func (v *View) listCell(index int, cell matrix.Cell) {
	if v.results[index].FromCard {
		v.ws.Say("These counts come from the model's card. Score a folder or open an annotated record to see the beats.")
		return
	}
	beats := evaluate.InCell(v.results, index, cell.Reference, cell.Found)
	title := cell.String()
	if len(v.results) > 1 {
		title += " by " + v.results[index].Model.ID
	}
	v.list.show(title, beats)
	if v.folder == "" {
		v.list.open(0)
	}
}
