package wire

// longNoise is the length, in frames, from which noise must have taken the place of some.
const longNoise = 8

// frameDecoder decodes one framing, stepping on a byte wherever no whole frame starts.
type frameDecoder struct {
	*framing
	channel  int
	numbers  frameCounter
	pending  []byte
	joined   bool // a frame has been read, so skipped bytes are damage, not the start of the stream
	skipped  int  // bytes since the last frame
	sawHead  bool // the skipped bytes held the head of a frame
	lastByte byte // of those skipped
}

func newFrameDecoder(f *framing, channel int) *frameDecoder {
	return &frameDecoder{framing: f, channel: channel, numbers: frameCounter{mask: 1<<(8*f.counter.width) - 1}}
}

// Decode implements Decoder.
func (d *frameDecoder) Decode(dst []Sample, data []byte) []Sample {
	d.pending = append(d.pending, data...)
	rest := d.pending
	for {
		found, aside := d.match(rest), noFrame
		if found == noFrame && d.aside != nil {
			aside = d.aside.match(rest)
		}
		switch {
		case found == partOfFrame || aside == partOfFrame:
			d.pending = append(d.pending[:0], rest...)
			return dst
		case found == wholeFrame:
			dst, rest = d.read(dst, rest[:d.size]), rest[d.size:]
		case aside == wholeFrame:
			rest = rest[d.aside.size:]
		default:
			d.skipped++
			d.sawHead = d.sawHead || found == brokenFrame
			d.lastByte, rest = rest[0], rest[1:]
		}
	}
}

func (d *frameDecoder) read(dst []Sample, frame []byte) []Sample {
	if d.counter.width > 0 {
		return d.numbers.add(dst, uint32(d.counter.get(frame)), d.sample(frame, d.channel))
	}
	dst = appendLost(dst, d.framesSkipped()*d.samplesPerFrame())
	d.joined, d.skipped, d.sawHead = true, 0, false
	for i := range d.samplesPerFrame() {
		dst = append(dst, d.sample(frame, d.channel+i))
	}
	return dst
}

func (d *frameDecoder) sample(frame []byte, index int) Sample {
	if d.leadsOff != nil && d.leadsOff(frame) {
		return Sample{State: LeadsOff}
	}
	return Sample{Value: float64(d.ecg.next(index).get(frame))}
}

// framesSkipped estimates the frames lost in the skipped bytes, where no counter tells.
// A little noise with no trace of a frame in it came between two frames and cost nothing.
func (d *frameDecoder) framesSkipped() int {
	sawTail := d.skipped > d.size/2 && d.lastByte == d.tail[len(d.tail)-1]
	if !d.joined || (!d.sawHead && !sawTail && d.skipped < longNoise*d.size) {
		return 0
	}
	return max(1, (d.skipped+d.size/2)/d.size)
}
