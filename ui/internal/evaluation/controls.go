package evaluation

import (
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/evaluate"
	"ecglens/inference"
	"ecglens/ui/internal/parts"
)

var (
	splits      = []string{"", "ds1", "ds2", evaluate.PaperSplit}
	splitTitles = []string{"Every record", "MIT-BIH DS1", "MIT-BIH DS2", "Paper's test part"}
)

// controls is the two rows of choices above the results.
type controls struct {
	view                *View
	record, folder      *parts.Tab
	split, diagnoser    *parts.Select
	atReference, shares *parts.Check
	figure, table       *parts.Button
	models              map[string]*parts.Check
	modelRow, content   fyne.CanvasObject
}

func newControls(v *View) *controls {
	c := &controls{view: v, models: map[string]*parts.Check{}}
	c.record = parts.NewTab("Open record", func() { v.setFolder("") })
	c.folder = parts.NewTab("Folder…", v.chooseFolder)
	c.split = parts.NewSelect(splitTitles[3], splitTitles, func(i int) { v.split = splits[i]; v.update() })
	c.split.Display(splitTitles[0])
	c.atReference = parts.NewCheck("Beats at reference", false, func(on bool) { v.atReference = on; v.update() })
	c.shares = parts.NewCheck("Row shares", false, v.setShares)
	c.figure = parts.NewTool("Figure…", fynetheme.DocumentSaveIcon(), v.exportFigure)
	c.table = parts.NewTool("Table…", fynetheme.DocumentSaveIcon(), v.exportTable)

	var diagnosers []string
	for _, card := range v.diagnosers {
		diagnosers = append(diagnosers, card.ID)
	}
	c.diagnoser = parts.NewSelect("lead12-superclass", diagnosers, func(i int) {
		v.diagnosisModel, v.asked = diagnosers[i], request{}
		v.update()
	})
	row := container.NewHBox(parts.NewCaption("Compare"))
	for _, card := range inference.BuiltinFor(inference.BeatTask) {
		c.models[card.ID] = parts.NewCheck(card.ID, false, func(on bool) { v.compare(card.ID, on) })
		row.Add(c.models[card.ID])
	}
	c.modelRow = container.NewHScroll(row)
	choices := container.NewHBox(c.record, c.folder, c.split, c.diagnoser, c.atReference, c.shares, layout.NewSpacer(), c.figure, c.table)
	c.content = parts.NewBar(parts.Column(nil, choices, c.modelRow))
	return c
}

func (v *View) compare(model string, on bool) {
	if v.compared = slices.DeleteFunc(v.compared, func(id string) bool { return id == model }); on {
		v.compared = append(v.compared, model)
	}
	v.update()
}

func (c *controls) refresh() {
	v := c.view
	twelveLead := v.showsDiagnoses()
	if c.folder.Text = "Folder…"; v.folder != "" {
		c.folder.Text = "Folder " + parts.Ellipsise(filepath.Base(v.folder), 120, fynetheme.TextSize(), fyne.TextStyle{}) + "…"
	}
	c.record.SetActive(v.folder == "")
	c.folder.SetActive(v.folder != "")
	c.folder.Refresh()
	parts.SetVisible(c.split, v.folder != "" && !twelveLead)
	parts.SetVisible(c.diagnoser, twelveLead)
	if v.diagnosis != nil {
		c.diagnoser.Display(v.diagnosis.Card.ID)
	}
	for _, object := range []fyne.CanvasObject{c.atReference, c.shares, c.modelRow, c.figure, c.table} {
		parts.SetVisible(object, !twelveLead)
	}
	published := v.folder != "" && v.split == evaluate.PaperSplit // the papers all score at reference
	c.atReference.Checked = v.atReference || published
	parts.SetEnabled(c.atReference, !published)
	parts.SetEnabled(c.figure, v.hasResults())
	parts.SetEnabled(c.table, v.hasResults())
	for id, check := range c.models {
		check.Checked = slices.Contains(v.models(), id)
		parts.SetEnabled(check, id != v.ws.ModelName())
	}
	c.content.Refresh()
}
