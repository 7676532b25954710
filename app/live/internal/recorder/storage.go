package recorder

import (
	"encoding/binary"
	"math"

	"ecglens/device"
	"ecglens/device/wire"
	"ecglens/signal"
)

// mostDecimals is how many digits after the point are kept of a value sent as text.
const mostDecimals = 6

// storage is how a board's values lie in the signal file: unchanged, in WFDB format 16 or 32.
type storage struct {
	width      int     // bytes a sample
	multiplier float64 // makes whole numbers of values with decimals
	gain       float64 // stored counts a millivolt, or a board's count when uncalibrated
	baseline   int
	calibrated bool
	altered    bool
}

func storageFor(stream device.Stream) storage {
	s := storage{width: 2, multiplier: math.Pow10(min(stream.Decimals, mostDecimals)), calibrated: stream.Scale != 0}
	if stream.IsText() || stream.Max > math.MaxInt16 {
		s.width = 4
	}
	s.gain, s.baseline = s.multiplier, int(stream.Zero)*int(s.multiplier)
	if s.calibrated {
		s.gain *= stream.Scale
	}
	return s
}

func (s *storage) lead() signal.Lead {
	lead := signal.Lead{Name: "ECG", Step: math.Abs(1 / s.gain)}
	if s.calibrated {
		lead.Unit = signal.Millivolt
	}
	return lead
}

// invalid is the count that WFDB keeps for a sample that was not recorded.
func (s *storage) invalid() int { return -1 << (8*s.width - 1) }

func (s *storage) encode(dst []byte, samples []wire.Sample) []byte {
	limit := float64(-s.invalid() - 1)
	for _, sample := range samples {
		count := s.invalid()
		if sample.State == wire.Measured {
			exact := sample.Value * s.multiplier
			whole := math.Round(exact)
			rounded := math.Abs(whole-exact) > 1e-3 && s.multiplier < math.Pow10(mostDecimals)
			s.altered = s.altered || rounded || math.Abs(whole) > limit+1
			count = int(min(max(whole, -limit), limit))
		}
		if s.width == 2 {
			dst = binary.LittleEndian.AppendUint16(dst, uint16(count))
		} else {
			dst = binary.LittleEndian.AppendUint32(dst, uint32(count))
		}
	}
	return dst
}

// count returns the first stored count in raw.
func (s *storage) count(raw []byte) int {
	if s.width == 2 {
		return int(int16(binary.LittleEndian.Uint16(raw)))
	}
	return int(int32(binary.LittleEndian.Uint32(raw)))
}

func (s *storage) decode(dst []float32, raw []byte) {
	for i := range dst {
		if count := s.count(raw[i*s.width:]); count == s.invalid() {
			dst[i] = signal.Gap()
		} else {
			dst[i] = float32(float64(count-s.baseline) / s.gain)
		}
	}
}
