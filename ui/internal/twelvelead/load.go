package twelvelead

import (
	"context"
	"math"

	"ecglens/app/diagnose"
	"ecglens/signal/waves"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// background runs work for the open record, then done unless it was cancelled.
func (v *View) background(work func(context.Context) error, done func(error)) *workspace.Task {
	return v.ws.GoForStudy("", func(ctx context.Context, _ func(float64)) error { return work(ctx) }, func(err error) {
		if !workspace.Cancelled(err) {
			done(err)
			v.refresh()
		}
	})
}

func (v *View) diagnose() {
	record := v.record
	var result *diagnose.Result
	v.background(func(ctx context.Context) error {
		models, err := diagnose.Models()
		if err == nil {
			result, err = diagnose.Run(ctx, record, models)
		}
		return err
	}, func(err error) {
		if err != nil {
			v.refusal = parts.Sentence(err.Error())
			return
		}
		v.result, v.findings = result, result.Ranked()
	})
}

func (v *View) pageLength() int { return max(1, int(math.Round(diagnose.SheetSeconds*v.record.Rate))) }

func (v *View) lastPage() int { return max(0, v.record.Length-v.pageLength()) }

func (v *View) pageOf(sample int) int { return sample / v.pageLength() * v.pageLength() }

// turnTo shows the ten seconds from sample start, and measures them.
func (v *View) turnTo(start int) {
	v.start = min(max(start, 0), v.lastPage())
	record, start, level := v.record, v.start, levelSetting.Get(v.ws.Settings)
	var page *diagnose.Sheet
	var measured *waves.Result
	v.reading.Cancel()
	v.reading = v.background(func(ctx context.Context) (err error) {
		if page, err = diagnose.ReadSheet(record, start, level); err == nil {
			measured, err = waves.Measure(ctx, record, page.Span)
		}
		return err
	}, func(err error) {
		v.ws.ShowError(err)
		v.page, v.waves = page, measured
	})
	v.explain()
}

// followCursor turns to the page that holds the selection.
func (v *View) followCursor() {
	if cursor := v.ws.Cursor(); v.record != nil && (cursor < v.start || cursor >= v.start+v.pageLength()) {
		v.turnTo(v.pageOf(cursor))
	}
	v.refresh()
}

// moveTo turns to a page and takes the selection along.
func (v *View) moveTo(start int) {
	if start = min(max(start, 0), v.lastPage()); start != v.start {
		v.turnTo(start)
		v.selectNear(start + v.pageLength()/2)
	}
}

// choose selects a listed finding, or none with -1, and turns to where it is strongest.
func (v *View) choose(index int) {
	v.selected = nil
	if index >= 0 && index < len(v.findings) {
		v.selected = &v.findings[index]
		v.moveTo(v.selected.Strongest.Start)
	}
	v.table.Highlight(index)
	v.explain()
	v.refresh()
}

func (v *View) explain() {
	v.explaining.Cancel()
	if v.explanation = nil; v.selected == nil {
		return
	}
	record, start, finding := v.record, v.start, *v.selected
	var explanation diagnose.Explanation
	v.explaining = v.background(func(ctx context.Context) (err error) {
		explanation, err = finding.Explain(ctx, record, start)
		return err
	}, func(err error) {
		v.ws.ShowError(err)
		v.explanation = &explanation
	})
}
