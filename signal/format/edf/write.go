package edf

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/quantise"
)

// Write writes a record as continuous EDF+, with the annotations that lie inside it.
//
// EDF has no invalid sample, so a gap is stored as the digital minimum, which
// no other sample takes, and the signal's header says so. A last data record
// that is not full repeats the last sample, after a "Recording ends" annotation.
func Write(out io.Writer, record *signal.Record, annotations []signal.Annotation) error {
	if record.Length == 0 || len(record.Leads) == 0 {
		return errors.New("there are no samples to write")
	}
	w := &writer{record: record, fraction: float64(record.Start.Nanosecond()/1e5) / 1e4}
	w.perRecord, w.duration = chooseDuration(record.Rate, record.Length)
	w.records = (record.Length + w.perRecord - 1) / w.perRecord
	for i := range record.Leads {
		extent, err := quantise.Measure(record.Channel(i))
		if err != nil {
			return err
		}
		w.ranges = append(w.ranges, chooseRange(extent))
	}
	w.placeAnnotations(annotations)
	if _, err := io.WriteString(out, w.header()); err != nil {
		return err
	}
	return w.writeRecords(out)
}

type writer struct {
	record             *signal.Record
	perRecord, records int
	duration           float64 // of a data record, as the header states it
	fraction           float64 // of a second, by which the start follows the header's
	ranges             []valueRange
	lists              map[int][]byte // by data record
	listSize           int            // bytes
}

// chooseDuration returns the samples and seconds of a data record. The seconds
// must fit eight characters; about one, and no padding, is best.
func chooseDuration(rate float64, length int) (perRecord int, duration float64) {
	stated := func(samples int) (seconds, miss float64) {
		seconds = number(formatNumber(float64(samples)/rate, math.Round))
		return seconds, math.Abs(float64(samples)/seconds/rate - 1)
	}
	const exact = 1e-12
	aSecond := max(1, int(math.Round(rate)))
	for samples := aSecond; samples > aSecond/10; samples-- {
		if seconds, miss := stated(samples); miss < exact && length%samples == 0 {
			return samples, seconds
		}
	}
	best := math.Inf(1)
	for samples := aSecond; samples <= 10*aSecond && best >= exact; samples++ {
		if seconds, miss := stated(samples); miss < best {
			perRecord, duration, best = samples, seconds, miss
		}
	}
	return perRecord, duration
}

func (w *writer) appendStamp(data []byte, sample int) []byte {
	onset := w.fraction + float64(sample)/float64(w.perRecord)*w.duration
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(onset, 'f', 7, 64), "0"), ".")
	return append(data, "+"+text+afterText...)
}

func (w *writer) placeAnnotations(annotations []signal.Annotation) {
	const longestStamp = len("+1234567.1234567" + afterText + afterText + "\x00")
	w.lists = map[int][]byte{}
	add := func(sample int, text string) {
		index := sample / w.perRecord
		w.lists[index] = append(w.appendStamp(w.lists[index], sample), text+afterText+"\x00"...)
		w.listSize = max(w.listSize, len(w.lists[index]))
	}
	for _, annotation := range annotations {
		if text := formatText(annotation); text != "" && annotation.Sample >= 0 && annotation.Sample < w.record.Length {
			add(annotation.Sample, text)
		}
	}
	if w.record.Length%w.perRecord != 0 {
		add(w.record.Length, endText)
	}
	w.listSize = (w.listSize + longestStamp + 1) / 2 * 2
}

func (w *writer) writeRecords(out io.Writer) error {
	batch := max(1, 1<<14/w.perRecord) // data records a read
	signalSize := 2 * w.perRecord
	recordSize := len(w.ranges)*signalSize + w.listSize
	buffer, data := make([]float32, batch*w.perRecord), make([]byte, batch*recordSize)
	for first := 0; first < w.records; first += batch {
		count := min(batch, w.records-first)
		for lead, values := range w.ranges {
			samples := buffer[:count*w.perRecord]
			if err := w.readPadded(samples, lead, first*w.perRecord); err != nil {
				return err
			}
			for index := range count {
				raw := data[index*recordSize+lead*signalSize:]
				for i, sample := range samples[index*w.perRecord:][:w.perRecord] {
					binary.LittleEndian.PutUint16(raw[2*i:], uint16(values.count(sample)))
				}
			}
		}
		for index := range count {
			space := data[(index+1)*recordSize-w.listSize:][:w.listSize]
			lists := append(w.appendStamp(nil, (first+index)*w.perRecord), afterText+"\x00"...)
			clear(space[copy(space, append(lists, w.lists[first+index]...)):])
		}
		if _, err := out.Write(data[:count*recordSize]); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) readPadded(samples []float32, lead, start int) error {
	err := w.record.Read(samples, lead, start)
	for i := w.record.Length - start; i < len(samples); i++ {
		samples[i] = samples[i-1]
	}
	return err
}
