// Package limit states how large a recording may be. The limits lie above real
// use, so that a damaged header is refused before it costs time or memory.
package limit

import (
	"fmt"
	"io"
)

// The limits, as docs/formats.md states them.
const (
	Days        = 45
	Channels    = 512
	Rate        = 100_000 // Hz
	Samples     = 1 << 32 // a lead
	XMLDepth    = 64
	Annotations = 20_000_000
	// WholeFile is the size in bytes of a binary or XML file that is read in one piece.
	WholeFile = 512 << 20
	// Values is the number of samples, over all leads, held in memory.
	Values = 1 << 29
)

// CheckChannels refuses a number of channels past the limit.
func CheckChannels(count int) error {
	if count > Channels {
		return fmt.Errorf("it claims %d channels, and the limit is %d", count, Channels)
	}
	return nil
}

// CheckRate refuses a sampling rate that is impossible or past the limit.
func CheckRate(rate float64) error {
	if !(rate > 0) {
		return fmt.Errorf("its sampling rate, %g Hz, is impossible", rate)
	}
	if rate > Rate {
		return fmt.Errorf("its sampling rate is %g Hz, and the limit is %d Hz", rate, Rate)
	}
	return nil
}

// CheckLength refuses a recording that is too fast or too long. The count is a
// float so that a caller's product cannot overflow.
func CheckLength(samples, rate float64) error {
	if err := CheckRate(rate); err != nil {
		return err
	}
	if days := samples / rate / 86400; !(days <= Days) {
		return fmt.Errorf("it would last %.4g days, and the limit is %d", days, Days)
	}
	if samples > Samples {
		return fmt.Errorf("it claims %.4g samples a lead, and the limit is %d", samples, Samples)
	}
	return nil
}

// CheckValues refuses to hold more samples in memory than the limit.
func CheckValues(count int) error {
	if count > Values {
		return fmt.Errorf("it holds more than %d values, the limit for this format: split it, or store it as WFDB or EDF", Values)
	}
	return nil
}

// ReadAll returns the whole of a file no larger than WholeFile.
func ReadAll(file *io.SectionReader) ([]byte, error) {
	if file.Size() > WholeFile {
		return nil, fmt.Errorf("it is %d MB, and the limit for this format is %d MB", file.Size()>>20, WholeFile>>20)
	}
	data := make([]byte, file.Size())
	_, err := io.ReadFull(io.NewSectionReader(file, 0, file.Size()), data)
	return data, err
}
