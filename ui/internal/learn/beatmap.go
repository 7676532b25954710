package learn

import (
	"context"
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/chart"
	"ecglens/app/learn"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/inference"
	"ecglens/signal"
	"ecglens/ui/internal/chartview"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// beatMap is the page that lays a recording's beats out by how alike the model finds them.
type beatMap struct {
	ws     *workspace.Workspace
	worker worker

	root                         *fyne.Container
	body, needsStudy, needsModel fyne.CanvasObject
	recording                    *recordingStrip
	chart                        *chartview.Chart
	status                       *widget.Label
	byReference                  *parts.Check
	retry                        *parts.Button

	mapped mapSubject
	points []learn.MapPoint
}

// mapSubject identifies what a map was made from. An edit changes only its colours.
type mapSubject struct {
	record   *signal.Record
	analysis int
	model    *inference.Model
}

func newBeatMap(v *view) *beatMap {
	m := &beatMap{
		ws: v.ws, worker: worker{ws: v.ws}, root: container.NewStack(), recording: newRecordingStrip(v.ws), status: newHeading(""),
		needsStudy: newNeedsRecording(v, "This page maps a recording's beats by how alike the model finds them."), needsModel: newNeedsModel(),
	}
	m.chart = chartview.New(m.plot)
	m.chart.OnTapped, m.chart.OnSelected = m.selectAt, m.listWithin
	m.byReference = parts.NewCheck("Colour by reference label", false, func(bool) { m.chart.Refresh() })
	m.retry = parts.NewButton("Make the map", nil, m.layOut)
	m.retry.Hide()
	text := sidePanel(300, container.NewVBox(m.status, m.retry, m.byReference,
		parts.NewParagraph("Each point is a beat, placed by t-SNE so that beats with like features in the model lie together. "+
			"The axes, and the sizes of the islands and of the gaps between them, mean nothing."),
		parts.NewParagraph("Click a point to see its beat above. Drag a box to list its beats in Review.")))
	figure := container.NewPadded(m.chart)
	m.body = shares(m.recording.Container, parts.Row(figure, figure, widget.NewSeparator(), text), 0.32)
	return m
}

func (m *beatMap) content() fyne.CanvasObject { return m.root }

func (m *beatMap) step(direction int) { selectNeighbour(m.ws, direction) }

func (m *beatMap) update() {
	snapshot := m.ws.Snapshot()
	if snapshot == nil {
		showOnly(m.root, m.needsStudy)
		return
	}
	if m.ws.Model() == nil {
		showOnly(m.root, m.needsModel)
		return
	}
	showOnly(m.root, m.body)
	m.recording.update()
	parts.SetEnabled(m.byReference, len(snapshot.Reference) > 0)
	if snapshot.Stage != study.Analysed {
		m.worker.stop()
		m.mapped, m.points = mapSubject{}, nil
		m.status.SetText("The map follows once the analysis has finished.")
	} else if subject := (mapSubject{snapshot.Record, snapshot.Analysis, m.ws.Model()}); subject != m.mapped {
		m.mapped = subject
		m.layOut()
	}
	m.chart.Refresh()
}

func (m *beatMap) layOut() {
	snapshot, model := m.ws.Snapshot(), m.ws.Model()
	m.points = nil
	m.retry.Hide()
	m.status.SetText("Making the map…")
	var points []learn.MapPoint
	m.worker.replace("Mapping the beats", func(ctx context.Context, progress func(float64)) (err error) {
		points, err = learn.MapBeats(ctx, model, snapshot.Channel(), snapshot.Beats, progress)
		return err
	}, func(err error) {
		switch total := len(snapshot.Beats); {
		case workspace.Cancelled(err):
			m.status.SetText("Cancelled.")
			m.retry.Show()
		case err != nil:
			m.status.SetText(parts.Sentence(err.Error()))
		case len(points) < total:
			m.points = points
			m.status.SetText(fmt.Sprintf("%s of %s, with more than their share of the rare classes.", words.Count(len(points)), words.Plural(total, "beat")))
		default:
			m.points = points
			m.status.SetText("All " + words.Plural(total, "beat") + ".")
		}
		m.chart.Refresh()
	})
}

// selectAt selects the beat whose point is nearest on the screen.
func (m *beatMap) selectAt(x, y float64) {
	const reach = 25 // device-independent units
	tapped, nearest, least := m.chart.PositionOf(x, y), -1, float64(reach)
	for _, point := range m.points {
		offset := m.chart.PositionOf(point.X, point.Y).Subtract(tapped)
		if distance := math.Hypot(float64(offset.X), float64(offset.Y)); distance < least {
			nearest, least = point.Sample, distance
		}
	}
	if nearest >= 0 {
		m.ws.SetCursor(nearest)
	}
}

func (m *beatMap) listWithin(region chart.Region) {
	var samples []int
	for _, point := range m.points {
		if region.Contains(point.X, point.Y) {
			samples = append(samples, point.Sample)
		}
	}
	if len(samples) > 0 {
		m.ws.ShowSamples("Beats chosen on the map", samples)
	}
}
