package recorder

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"ecglens/device"
	"ecglens/signal"
)

// heading is the content of a growing record's header.
type heading struct {
	name     string
	rate     float64
	start    time.Time
	signal   string // the signal line, up to its first value
	comments []string

	length, first int
	checksum      int16

	text []byte
}

func newHeading(headerPath string, stream device.Stream, s storage) heading {
	data := filepath.Base(dataPath(headerPath))
	unit := "NU" // no unit; leaving it out would mean millivolts
	if s.calibrated {
		unit = signal.Millivolt
	}
	return heading{
		name: strings.TrimSuffix(data, ".dat"), rate: stream.Rate, start: time.Now(),
		signal:   fmt.Sprintf("%s %d %s(%d)/%s %[2]d %[4]d", data, 8*s.width, decimal(s.gain), s.baseline, unit),
		comments: []string{fmt.Sprintf("Recorded by ECG Lens from %+q: %s at %d baud", stream.Port, stream.Name, stream.Baud)},
	}
}

func decimal(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func (h *heading) add(count int) {
	if h.length == 0 {
		h.first = count
	}
	h.length++
	h.checksum += int16(count)
}

// render returns the header. It is never shorter than the last time, so that it can be written over that.
func (h *heading) render() []byte {
	before := len(h.text)
	h.text = fmt.Appendf(h.text[:0], "%s 1 %s %d %s\n%s %d %d 0 ECG", h.name, decimal(h.rate), h.length,
		h.start.Format("15:04:05.000 02/01/2006"), h.signal, h.first, h.checksum)
	for _, comment := range h.comments {
		h.text = fmt.Appendf(h.text, "\n# %s", comment)
	}
	for len(h.text) < before-1 {
		h.text = append(h.text, ' ')
	}
	h.text = append(h.text, '\n')
	return h.text
}
