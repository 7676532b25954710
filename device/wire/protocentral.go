package wire

import (
	"bytes"
	"math"
)

// A ProtoCentral frame is 0A FA, the payload's length in 16 bits, a type, the payload, and 00 0B.
const (
	payloadStart = 5
	frameEnd     = 0x0B
)

func payload(offset, width int) field { return field{offset: payloadStart + offset, width: width} }

func protoCentral(frameType byte, length int, f framing) *framing {
	f.head = []byte{0x0A, 0xFA, byte(length), 0, frameType}
	f.tail = []byte{0, frameEnd}
	f.size = payloadStart + length + len(f.tail)
	f.sound = func(frame []byte) bool {
		// One release of variant D ends 02 0B.
		return bytes.HasSuffix(frame, f.tail) || bytes.HasSuffix(frame, []byte{2, frameEnd})
	}
	return &f
}

func (f *framing) isProtoCentral() bool { return bytes.HasPrefix(f.head, []byte{0x0A, 0xFA}) }

// withBareEnd returns a ProtoCentral framing that ends in 0B alone, as the vendor's viewer allows.
// It is a framing of its own because a usual frame that has lost a byte looks just the same.
func (f *framing) withBareEnd() *framing {
	bare := *f
	bare.size, bare.tail, bare.sound = f.size-1, []byte{frameEnd}, nil
	if f.aside != nil {
		bare.aside = f.aside.withBareEnd()
	}
	return &bare
}

var (
	firstWord, secondWord = payload(0, 4), payload(4, 4)
	firstHalf             = payload(0, 2)

	variantA = protoCentral(2, 9, framing{ecg: firstHalf})
	variantB = protoCentral(2, 20, framing{ecg: firstHalf, leadsOff: healthyPiLeadsOff})
	variantC = protoCentral(2, 7, framing{ecg: firstHalf})
	variantD = protoCentral(2, 8, framing{ecg: firstWord})
	variantE = protoCentral(2, 8, framing{ecg: secondWord, counter: firstWord, fits: firstWordCounts})
	variantF = protoCentral(2, 8, framing{
		ecg: firstWord, fits: wordsAreEqual,
		fill: func(frame []byte) { secondWord.put(frame, firstWord.get(frame)) },
	})
	openView = protoCentral(2, 8, framing{
		ecg: firstHalf, fits: holdsFourHalves,
		fill: func(frame []byte) { heartRate.put(frame, 72); breathingRate.put(frame, 15) },
	})
	healthyPi = protoCentral(2, 20, framing{
		ecg: firstHalf, leadsOff: healthyPiLeadsOff, fits: hasOtherSensors,
		fill: func(frame []byte) { temperature.put(frame, 3650) },
	})
	healthyPi5      = protoCentral(2, 22, framing{ecg: firstWord})
	healthyPi5Batch = protoCentral(3, 50, framing{ecg: firstWord, batch: 8, aside: protoCentral(4, 19, framing{})})

	heartRate, breathingRate = payload(4, 2), payload(6, 2)   // OpenView
	temperature, status      = payload(12, 2), payload(19, 1) // HealthyPi 3 and 4
)

// healthyPiLeadsOff leaves out bit 1 of the status, which on version 3 is the finger probe.
func healthyPiLeadsOff(frame []byte) bool {
	return firstHalf.get(frame) == 0 && status.get(frame)&0b11101 != 0
}

func hasOtherSensors(frames [][]byte) bool {
	return mostly(frames, func(_, frame []byte) bool { return secondWord.get(frame) != 0 || temperature.get(frame) != 0 })
}

func firstWordCounts(frames [][]byte) bool {
	return mostly(frames, func(previous, frame []byte) bool {
		return firstWord.get(frame) == firstWord.get(previous)+1 && firstWord.get(frame) != secondWord.get(frame)
	})
}

func wordsAreEqual(frames [][]byte) bool {
	return mostly(frames, func(_, frame []byte) bool { return firstWord.get(frame) == secondWord.get(frame) })
}

// holdsFourHalves tells ECG, respiration and two rates in 16 bits each from two 32-bit waves.
func holdsFourHalves(frames [][]byte) bool {
	steadyRates := mostly(frames, func(previous, frame []byte) bool {
		beats, breaths := heartRate.get(frame), breathingRate.get(frame)
		return beats >= 0 && beats <= 300 && breaths >= 0 && breaths <= 100 && secondWord.get(frame) == secondWord.get(previous)
	})
	last := frames[len(frames)-1]
	bothRates := heartRate.get(last) >= 25 && breathingRate.get(last) >= 3
	// Two halves read as one word leap by 65536 whenever the upper changes or the lower crosses zero.
	return steadyRates && (bothRates || travel(frames, firstWord) > 100*travel(frames, firstHalf))
}

// travel sums the steps of a field from frame to frame.
func travel(frames [][]byte, f field) (sum float64) {
	for i := 1; i < len(frames); i++ {
		sum += math.Abs(float64(f.get(frames[i])) - float64(f.get(frames[i-1])))
	}
	return sum
}

// mostly reports whether three in four frames pass, so that a damaged one does not decide.
func mostly(frames [][]byte, passes func(previous, frame []byte) bool) bool {
	passed := 0
	for i := 1; i < len(frames); i++ {
		if passes(frames[i-1], frames[i]) {
			passed++
		}
	}
	return 4*passed >= 3*(len(frames)-1)
}
