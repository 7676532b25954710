package learn

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"ecglens/app/physionet"
	"ecglens/assets"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/qrs"
	"ecglens/signal/quality"
	"ecglens/signal/synth"
)

// excerptReach is the seconds kept on each side of a lesson's beat, as context for the model.
const excerptReach = 60

func (r Recording) strip(lessonPath string) (*Strip, error) {
	record, annotations, err := r.open(filepath.Dir(lessonPath))
	if err != nil {
		return nil, err
	}
	defer record.Close()
	if length := record.Seconds(record.Length); !(*r.At >= 0 && *r.At <= length) {
		return nil, fmt.Errorf(`"at" is %g s, but %s lasts %.1f s`, *r.At, r.File, length)
	}
	start := int(math.Floor(max(*r.At-excerptReach, 0)) * record.Rate)
	strip := &Strip{Origin: fmt.Sprintf("Recorded strip: %s, at %.1f s", cmp.Or(r.Credit, r.File), *r.At)}
	if strip.Channel, err = r.excerpt(record, signal.Span{Start: start, End: min(int((*r.At+excerptReach)*record.Rate), record.Length)}); err != nil {
		return nil, err
	}
	if err := strip.findBeats(annotations, start); err != nil {
		return nil, err
	}
	beatAt := func(seconds float64) (int, error) {
		sample := seconds*record.Rate - float64(start)
		if i := signal.NearestBeat(strip.Beats, int(sample)); i >= 0 && math.Abs(float64(strip.Beats[i].Sample)-sample) <= record.Rate {
			return i, nil
		}
		return 0, fmt.Errorf("no beat lies within a second of %g s, in the %d s on each side of \"at\"", seconds, excerptReach)
	}
	if strip.Index, err = beatAt(*r.At); err != nil {
		return nil, err
	}
	r.label(strip)

	strip.NormalTitle = "Normal beat of this recording"
	if r.NormalAt != nil {
		strip.Normal = strip.Specimen
		strip.Normal.Index, err = beatAt(*r.NormalAt)
		return strip, err
	}
	if normal, ok := strip.NearestNormal(); ok && strip.Known[normal.Index] {
		strip.Normal = normal
		return strip, nil
	}
	return strip, strip.compareWithSinus(0, 0)
}

func (r Recording) open(lessonFolder string) (*signal.Record, []signal.Annotation, error) {
	if r.File == "demo" {
		return assets.Demo(), nil, nil
	}
	path := filepath.FromSlash(r.File)
	if !filepath.IsAbs(path) {
		places := []string{filepath.Join(lessonFolder, path), filepath.Join(physionet.DataFolder(), path)}
		found := slices.IndexFunc(places, func(place string) bool { return exists(place) || exists(place+".hea") })
		if found < 0 {
			return nil, nil, fmt.Errorf("%s is neither in %s nor in %s", r.File, lessonFolder, physionet.DataFolder())
		}
		path = places[found]
	}
	record, err := format.Open(path, format.Options{Rate: r.Rate})
	if errors.Is(err, format.ErrNoRate) {
		return nil, nil, fmt.Errorf(`%s states no sampling rate: add "rate" to [recording], in Hz`, r.File)
	} else if err != nil {
		return nil, nil, err
	}
	annotations, err := format.Reference(record)
	if err != nil {
		return nil, nil, errors.Join(err, record.Close())
	}
	return record, annotations, nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// excerpt copies a span of the record, without the patient's details, and returns the lesson's lead of it.
func (r Recording) excerpt(record *signal.Record, span signal.Span) (channel signal.Channel, err error) {
	samples := make([][]float32, len(record.Leads))
	for lead := range samples {
		samples[lead] = make([]float32, span.Len())
		if err := record.Read(samples[lead], lead, span.Start); err != nil {
			return channel, err
		}
	}
	channel.Record = signal.NewRecord(record.Rate, record.Leads, samples)
	channel.Record.Name, channel.Record.Format = record.Name+"-excerpt", record.Format
	if r.Lead != "" {
		channel.Lead, err = channel.Record.LeadIndex(r.Lead)
	} else {
		channel.Lead, err = quality.BestLead(context.Background(), channel.Record)
	}
	return channel, err
}

// findBeats takes the beats from the annotations of the record whose excerpt begins at start, or else detects them.
func (s *Strip) findBeats(annotations []signal.Annotation, start int) (err error) {
	for _, annotation := range annotations {
		if annotation.Sample -= start; annotation.Sample >= 0 && annotation.Sample < s.Channel.Length() {
			s.Annotations = append(s.Annotations, annotation)
		}
	}
	s.Beats = signal.AnnotatedBeats(s.Annotations, s.Channel.Length())
	annotated := len(s.Beats) > 0
	if !annotated {
		s.Beats, err = qrs.Detect(context.Background(), s.Channel, func(float64) {})
	}
	s.Known = slices.Repeat([]bool{annotated}, len(s.Beats))
	return err
}

// label gives the strip's beat the class and the wave marks that the lesson states.
func (r Recording) label(strip *Strip) {
	if r.Class != nil {
		strip.Beats[strip.Index].Class, strip.Known[strip.Index] = *r.Class, true
	}
	span := func(ms []float64) signal.Span {
		if len(ms) == 0 {
			return signal.Span{}
		}
		peak, perMillisecond := strip.Beat().Sample, strip.Channel.Rate()/1000
		return signal.Span{Start: peak + int(ms[0]*perMillisecond), End: peak + int(ms[1]*perMillisecond)}
	}
	strip.Marks = make([]synth.Marks, len(strip.Beats))
	strip.Marks[strip.Index] = synth.Marks{P: span(r.P), QRS: span(r.QRS), T: span(r.T)}
}
