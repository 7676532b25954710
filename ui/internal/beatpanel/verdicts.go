package beatpanel

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ecglens/app/study"
	"ecglens/inference"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace"
)

// verdicts shows either the chosen model's probabilities or every model's label for the selected beat.
type verdicts struct {
	ws     *workspace.Workspace
	header fyne.CanvasObject
	body   *fyne.Container

	tabs          [2]*parts.Tab
	probabilities *trace.Sheet
	table         *parts.Table
	comparing     bool // the table is showing; the other models are loaded only then

	rows   []verdict
	asked  question // what rows answer
	asking bool
	jury   jury
}

type question struct {
	snapshot *study.Snapshot
	index    int
}

// verdict is one model's answer. Its beat is not classified if the model failed.
type verdict struct {
	model string
	beat  signal.Beat
}

func newVerdicts(ws *workspace.Workspace) *verdicts {
	v := &verdicts{ws: ws, body: container.NewStack()}
	v.probabilities = trace.NewSheet(v.drawProbabilities)
	v.table = parts.NewTable([]parts.TableColumn{
		{Title: "Model", Width: 5}, {Title: "Class", Width: 2, Align: fyne.TextAlignCenter}, {Title: "Conf.", Width: 3, Align: fyne.TextAlignTrailing},
	}, func() int { return len(v.rows) }, v.row)
	for i, title := range []string{"Classes", "All models"} {
		v.tabs[i] = parts.NewTab(title, func() { v.compare(i == 1) })
	}
	v.header = parts.Row(nil, v.tabs[0], v.tabs[1])
	v.compare(false)
	return v
}

func (v *verdicts) compare(on bool) {
	v.comparing, v.body.Objects = on, []fyne.CanvasObject{v.probabilities}
	if on {
		v.body.Objects[0] = v.table
	}
	v.tabs[0].SetActive(!on)
	v.tabs[1].SetActive(on)
	v.update()
	v.body.Refresh()
}

func (v *verdicts) update() {
	if !v.comparing {
		v.probabilities.Refresh()
		return
	}
	wanted := question{index: -1}
	if index, ok := v.ws.Selected(); ok {
		wanted = question{v.ws.Snapshot(), index}
	}
	if wanted == v.asked {
		return
	}
	v.rows, v.asked, v.table.Placeholder = nil, question{index: -1}, ""
	if wanted.index >= 0 {
		v.table.Placeholder = "Asking the models…"
		v.ask(wanted)
	}
	v.table.Refresh()
}

func (v *verdicts) ask(q question) {
	if v.asking {
		return
	}
	v.asking = true
	var rows []verdict
	own := v.ws.Model()
	v.ws.GoForStudy("", func(ctx context.Context, _ func(float64)) error {
		rows = v.jury.ask(ctx, q, own)
		return nil
	}, func(err error) {
		v.ws.ShowError(err)
		v.asking, v.rows, v.asked = false, rows, q
		v.update()
		v.table.Refresh()
	})
}

func (v *verdicts) row(i int) []parts.Cell {
	row, scheme := v.rows[i], theme.Scheme()
	name := parts.Cell{Text: row.model, Bold: row.model == v.ws.Snapshot().Model}
	if !row.beat.Classified() {
		return []parts.Cell{name, {Text: "–"}, {Text: "not run", Color: scheme.Muted}}
	}
	return []parts.Cell{name, {Text: row.beat.Class.String(), Color: scheme.Class(row.beat.Class), Bold: true}, {Text: percent(row.beat.Confidence())}}
}

// jury asks every model about a beat. Only one task uses it at a time.
type jury struct {
	// The beats are copies of snapshot's, since models label in place and read the others as context.
	snapshot        *study.Snapshot
	machine, edited []signal.Beat
}

// beats returns the beats among which to judge one, and its index. They are the
// analysis's where it found that beat, so that every model is asked the same.
func (j *jury) beats(q question) ([]signal.Beat, int) {
	if j.snapshot != q.snapshot {
		*j = jury{snapshot: q.snapshot, machine: slices.Clone(q.snapshot.Machine)}
	}
	if index, found := q.snapshot.MachineIndex(q.index); found {
		return j.machine, index
	}
	if j.edited == nil {
		j.edited = slices.Clone(q.snapshot.Beats)
	}
	return j.edited, q.index
}

func (j *jury) ask(ctx context.Context, q question, own *inference.Model) (verdicts []verdict) {
	beats, index := j.beats(q)
	hear := func(id string, model *inference.Model) {
		answer := verdict{model: id}
		if machine, ok := q.snapshot.MachineBeat(q.index); ok && id == q.snapshot.Model && machine.Classified() {
			answer.beat = machine
		} else if model != nil && model.Classify(ctx, q.snapshot.Channel(), beats, index, index+1) == nil {
			answer.beat = beats[index]
		}
		verdicts = append(verdicts, answer)
	}
	if own != nil && own.Source != own.Card.ID {
		hear(own.Card.ID, own)
	}
	for _, card := range inference.BuiltinFor(inference.BeatTask) {
		model, _ := inference.Load(card.ID) // one that does not load is listed as not run
		hear(card.ID, model)
	}
	return verdicts
}
