package wire

import (
	"fmt"
	"slices"
	"strings"
)

// Counts a millivolt of an ADS1292R with a 2.42 V reference and a gain of 12.
const (
	RawScale      = 41596 // all 24 bits
	FilteredScale = 40.62 // after ProtoCentral's firmware has dropped ten bits
)

// Names that stand for several protocols.
const (
	Automatic    = "auto"
	ProtoCentral = "protocentral"
)

// Protocol is one way of sending ECG over a serial line, with its usual settings.
type Protocol struct {
	Name  string // for the command line and stored settings
	Title string
	Baud  int
	Rate  float64 // samples a second
	Scale float64 // counts a millivolt, or 0 where that is not known
	// Min and Max are the counts at which the board clips; Zero is the count of 0 mV.
	Min, Max, Zero int32
	// Start and Stop are the commands of a board that is silent until asked.
	Start, Stop string

	framing *framing // nil for lines of text
	// byNameOnly marks a protocol that looks like another on the wire.
	byNameOnly bool
}

// IsText reports whether the protocol sends lines of text, which say nothing of rate or scale.
func (p Protocol) IsText() bool { return p.framing == nil }

// NewEncoder returns an encoder at the start of a stream.
func (p Protocol) NewEncoder() Encoder {
	if p.IsText() {
		return &textEncoder{protocol: p}
	}
	return &frameEncoder{protocol: p}
}

func filtered(name, title string, baud int, f *framing) Protocol {
	return Protocol{Name: name, Title: title, Baud: baud, Rate: 125, Scale: FilteredScale, Min: -1 << 15, Max: 1<<15 - 1, framing: f}
}

func raw(name, title string, baud int, scale float64, f *framing) Protocol {
	return Protocol{Name: name, Title: title, Baud: baud, Rate: 125, Scale: scale, Min: -1 << 23, Max: 1<<23 - 1, framing: f}
}

// protocols are tried in this order, so of two with the same framing the more particular comes first.
var protocols = []Protocol{
	filtered("protocentral-a", "ProtoCentral A (library 1.1 and later)", 57600, variantA),
	filtered("healthypi", "HealthyPi 3 and 4", 115200, healthyPi),
	filtered("protocentral-b", "ProtoCentral B (library 1.0)", 115200, variantB),
	filtered("protocentral-c", "ProtoCentral C (August 2017)", 115200, variantC),
	raw("protocentral-e", "ProtoCentral E (2016; ECG Lens sketch)", 57600, RawScale, variantE),
	raw("protocentral-f", "ProtoCentral F (February 2017)", 57600, RawScale, variantF),
	filtered("protocentral-openview", "ProtoCentral OpenView (four 16-bit values)", 57600, openView),
	raw("protocentral-d", "ProtoCentral D (spring 2017)", 115200, RawScale, variantD),
	raw("healthypi5", "HealthyPi 5", 115200, 0, healthyPi5),
	raw("healthypi5-batch", "HealthyPi 5, eight samples a frame", 115200, 0, healthyPi5Batch),
	raw("brainbay", "ProtoCentral for BrainBay (2015)", 57600, RawScale, brainBay),
	{Name: "olimex", Title: "Olimex EKG-EMG", Baud: 57600, Rate: 250, Max: 1023, Zero: 512, framing: olimex},
	{
		Name: "chords", Title: "Upside Down Labs Chords", Baud: 230400, Rate: 250, Max: 1023, Zero: 512,
		Start: "START\n", Stop: "STOP\n", framing: chords,
	},
	raw("text", "Lines of text", 57600, FilteredScale, nil),
	{Name: "ad8232", Title: "SparkFun AD8232 text", Baud: 9600, Rate: 192, Max: 1023, Zero: 512, byNameOnly: true},
}

// Protocols lists every protocol.
func Protocols() []Protocol { return slices.Clone(protocols) }

// Names lists what [Select] accepts.
func Names() []string {
	names := []string{Automatic, ProtoCentral}
	for _, protocol := range protocols {
		names = append(names, protocol.Name)
	}
	return names
}

// Select returns the protocols that a name stands for, the commonest first.
// An empty name means [Automatic].
func Select(name string) ([]Protocol, error) {
	name = strings.ToLower(name)
	var selected []Protocol
	for _, protocol := range protocols {
		automatic := (name == "" || name == Automatic) && !protocol.byNameOnly
		family := name == ProtoCentral && !protocol.IsText() && protocol.framing.isProtoCentral()
		if automatic || family || name == protocol.Name {
			selected = append(selected, protocol)
		}
	}
	if selected == nil {
		return nil, fmt.Errorf("no protocol is named %q: use one of %s", name, strings.Join(Names(), ", "))
	}
	return selected, nil
}
