package wire

import "math"

// textLayout says where the ECG stands on a line.
type textLayout struct {
	label   string // the ECG's label; when empty, the two fields below find it
	column  int
	columns int
}

// find returns the ECG value of a line, if it has one.
func (t textLayout) find(l *line) (value, bool) {
	if t.label != "" {
		if i := l.labelled(t.label); i >= 0 {
			return l.values[i], true
		}
	} else if len(l.words) == 0 && len(l.values) == t.columns && l.values[t.column].label == "" {
		return l.values[t.column], true
	}
	return value{}, false
}

// textDecoder decodes a sample a line, and passes over lines of words.
type textDecoder struct {
	layout  textLayout
	pending []byte
	line    line
	joined  bool // the first line, which may be a fragment, has passed
	damaged bool // the line before was damaged
}

// Decode implements Decoder.
func (d *textDecoder) Decode(dst []Sample, data []byte) []Sample {
	for _, b := range data {
		if !isLineEnd(b) {
			if len(d.pending) <= longestLine {
				d.pending = append(d.pending, b)
			}
			continue
		}
		if len(d.pending) > 0 {
			d.line.parse(string(d.pending))
			dst = d.read(dst)
		}
		d.pending, d.joined = d.pending[:0], true
	}
	return dst
}

func (d *textDecoder) read(dst []Sample) []Sample {
	l := &d.line
	v, found := d.layout.find(l)
	// A value that still has its label before it is whole, even on the first line.
	if !d.joined && (!found || d.layout.label == "") {
		return dst
	}
	damagedBefore := d.damaged
	d.damaged = !found && (l.garbled || l.isPlain() || l.isSpoiltNumber())
	switch {
	case l.leadsOff:
		return append(dst, Sample{State: LeadsOff})
	case found && !math.IsNaN(v.number):
		return append(dst, Sample{Value: v.number})
	case found, d.damaged && !damagedBefore: // noise makes line ends of its own, so its lines count once
		return appendLost(dst, 1)
	}
	return dst
}
