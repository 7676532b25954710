package analysis

import (
	"encoding/json"
	"io"
	"math"
	"strconv"

	"ecglens/signal"
	"ecglens/signal/format/atomicfile"
	"ecglens/signal/format/wfdb"
	"ecglens/signal/rhythm"
)

type summaryFile struct {
	Record   string               `json:"record"`
	Lead     string               `json:"lead"`
	Model    string               `json:"model"`
	Rate     float64              `json:"rate_hz"`
	Seconds  float64              `json:"duration_s"`
	Analysed float64              `json:"analysed_s"`
	Beats    map[signal.Class]int `json:"beats"`
	BPM      map[string]float64   `json:"heart_rate_bpm"`
	AFBurden float64              `json:"af_burden"`
	HRV      rhythm.HRV           `json:"hrv"`
	Limits   rhythm.Limits        `json:"limits"`
	Events   []summaryEvent       `json:"events"`
	Warnings []string             `json:"warnings,omitempty"`
}

type summaryEvent struct {
	Kind  signal.EventKind `json:"kind"`
	Start float64          `json:"start_s"`
	End   float64          `json:"end_s"`
}

// WriteFiles writes prefix.beats.csv, prefix.lens (WFDB annotations) and prefix.summary.json, each atomically.
func (r *Result) WriteFiles(prefix string, record *signal.Record, limits rhythm.Limits) error {
	if err := atomicfile.Write(prefix+".beats.csv", func(w io.Writer) error { return r.writeBeats(w, record) }); err != nil {
		return err
	}
	if err := wfdb.WriteAnnotations(prefix+".lens", signal.BeatAnnotations(r.Beats), record.Rate); err != nil {
		return err
	}
	return atomicfile.Write(prefix+".summary.json", func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r.summary(record, limits))
	})
}

func (r *Result) writeBeats(w io.Writer, record *signal.Record) error {
	line := []byte("sample,time_s,label,confidence\n")
	_, err := w.Write(line)
	for i := 0; i < len(r.Beats) && err == nil; i++ {
		beat := r.Beats[i]
		line = append(strconv.AppendInt(line[:0], int64(beat.Sample), 10), ',')
		line = append(strconv.AppendFloat(line, record.Seconds(beat.Sample), 'f', 4, 64), ',')
		line = append(append(line, beat.Class.String()...), ',')
		line = append(strconv.AppendFloat(line, float64(beat.Confidence()), 'f', 4, 32), '\n')
		_, err = w.Write(line)
	}
	return err
}

func (r *Result) summary(record *signal.Record, limits rhythm.Limits) summaryFile {
	input := r.Rhythm(record, limits)
	events := rhythm.Events(input)
	totals := rhythm.Summarise(input, events)
	seconds := func(samples int) float64 { return math.Round(record.Seconds(samples)*1000) / 1000 }
	file := summaryFile{
		Record: record.Name, Lead: record.Leads[r.Lead].Name, Model: r.Model, Rate: record.Rate,
		Seconds: seconds(record.Length), Analysed: totals.AnalysedSeconds, Beats: map[signal.Class]int{},
		BPM:      map[string]float64{"lowest": totals.Lowest.BPM, "mean": totals.MeanBPM, "highest": totals.Highest.BPM},
		AFBurden: totals.AFBurden(), HRV: rhythm.VariabilityGiven(input, events), Limits: limits,
		Events: []summaryEvent{}, Warnings: record.Warnings,
	}
	for _, class := range signal.Classes() {
		file.Beats[class] = 0
	}
	for _, beat := range r.Beats {
		file.Beats[beat.Class]++
	}
	for _, event := range events {
		file.Events = append(file.Events, summaryEvent{event.Kind, seconds(event.Start), seconds(event.End)})
	}
	return file
}
