package wfdb

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/track"
)

const (
	maxHeaderSize = 16 << 20
	maxSegments   = 200_000
)

// header is the content of a .hea file.
type header struct {
	frameRate float64 // 0 when not stated
	frames    int     // 0 when not stated
	start     time.Time
	signals   []signalSpec
	segments  []segmentSpec
	comments  []string
}

type segmentSpec struct {
	name   string
	frames int
}

func parseHeader(data []byte) (*header, error) {
	h := &header{}
	var lines []string
	isBreak := func(r rune) bool { return r == '\n' || r == '\r' }
	for line := range strings.FieldsFuncSeq(charset.String(charset.Narrow(data)), isBreak) {
		line = track.Printable(line)
		if comment, ok := strings.CutPrefix(line, "#"); ok {
			h.comments = append(h.comments, strings.TrimSpace(comment))
		} else if line != "" {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 {
		return nil, errors.New("the WFDB header is empty")
	}
	signals, segments, err := h.parseRecordLine(strings.Fields(lines[0]))
	if err != nil {
		return nil, err
	}
	if lines = lines[1:]; segments > 0 {
		return h, h.parseSegments(lines, segments)
	}
	if len(lines) < signals {
		return nil, fmt.Errorf("the header announces %d signals but describes %d", signals, len(lines))
	}
	for i, line := range lines[:signals] {
		spec, err := parseSignalLine(line)
		if err != nil {
			return nil, fmt.Errorf("signal %d of the header: %w", i+1, err)
		}
		h.signals = append(h.signals, spec)
	}
	return h, nil
}

// parseRecordLine reads: name[/segments] signals [rate[/counter rate] [frames [time [date]]]].
func (h *header) parseRecordLine(fields []string) (signals, segments int, err error) {
	if len(fields) < 2 {
		return 0, 0, errors.New("it is no WFDB header: its first line lacks the number of signals")
	}
	if signals, err = parseCount(fields[1], "number of signals"); err != nil {
		return 0, 0, fmt.Errorf("it is no WFDB header: %w", err)
	}
	if _, count, ok := strings.Cut(fields[0], "/"); ok {
		if segments, err = parseCount(count, "number of segments"); err != nil {
			return 0, 0, err
		}
	}
	if len(fields) > 2 {
		rate, _, _ := strings.Cut(fields[2], "/")
		if h.frameRate, err = strconv.ParseFloat(rate, 64); err != nil {
			return 0, 0, fmt.Errorf("the header's sampling rate, %.20q, is no number", rate)
		}
		if err = limit.CheckRate(h.frameRate); err != nil {
			return 0, 0, err
		}
	}
	if len(fields) > 3 {
		if h.frames, err = parseCount(fields[3], "number of samples"); err != nil {
			return 0, 0, err
		}
		h.start = parseStart(fields[4:])
	}
	return signals, segments, limit.CheckChannels(signals)
}

func (h *header) parseSegments(lines []string, count int) error {
	if count > maxSegments {
		return fmt.Errorf("it claims %d segments, and the limit is %d", count, maxSegments)
	}
	if len(lines) < count {
		return fmt.Errorf("the header announces %d segments but lists %d", count, len(lines))
	}
	for _, line := range lines[:count] {
		name, rest := nextField(line)
		length, _ := nextField(rest)
		frames, err := parseCount(length, "segment length")
		if err != nil {
			return err
		}
		h.segments = append(h.segments, segmentSpec{name, frames})
	}
	return nil
}

// parseCount reads a whole number small enough that sums and products of a few cannot overflow.
func parseCount(text, what string) (int, error) {
	count, err := strconv.ParseUint(text, 10, 40)
	if errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("the %s, %.20s, is past the limit", what, text)
	} else if err != nil {
		return 0, fmt.Errorf("the %s, %.20q, is no whole number", what, text)
	}
	return int(count), nil
}

// parseStart reads the base time and date. The PhysioNet Challenge sets put the date first.
func parseStart(fields []string) time.Time {
	text := strings.Join(fields[:min(2, len(fields))], " ")
	for _, layout := range []string{"15:4:5 2/1/2006", "2-Jan-2006 15:4:5", "2/1/2006 15:4:5", "15:4:5 0/0/0", "15:4:5", "4:5"} {
		if start, err := time.Parse(layout, text); err == nil {
			return start
		}
	}
	return time.Time{}
}

func nextField(line string) (field, rest string) {
	field, rest, _ = strings.Cut(line, " ")
	return field, strings.TrimLeft(rest, " ")
}
