package wire

import (
	"bytes"
	"encoding/hex"
	"math"
	"slices"
	"strings"
	"testing"
)

func fromHex(t *testing.T, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func named(name string) Protocol {
	selected, _ := Select(name)
	return selected[0]
}

// wave is a smooth signal of about 1 mV in the protocol's counts.
func wave(protocol Protocol, count int) []Sample {
	samples := make([]Sample, count)
	for i := range samples {
		samples[i].Value = float64(protocol.Zero) + math.Round(max(protocol.Scale, 40)*math.Sin(float64(i)/5))
	}
	return samples
}

func encode(protocol Protocol, samples []Sample) (data []byte) {
	encoder := protocol.NewEncoder()
	for _, sample := range samples {
		data = encoder.Encode(data, sample)
	}
	return data
}

// decode recognises and decodes data, as a link does.
func decode(t *testing.T, data []byte, protocol, channel string) (Format, []Sample) {
	t.Helper()
	candidates, _ := Select(protocol)
	format, err := Recognise(data, candidates, channel)
	if err != nil {
		t.Fatal(err)
	}
	return format, format.NewDecoder().Decode(nil, data[format.Offset:])
}

func TestEveryProtocolIsRecognisedAndDecodedByteByByte(t *testing.T) {
	for _, protocol := range Protocols() {
		t.Run(protocol.Name, func(t *testing.T) {
			want := wave(protocol, 200)
			data := encode(protocol, want)
			candidates, _ := Select(Automatic)
			if protocol.byNameOnly {
				candidates = []Protocol{protocol}
			}
			format, err := Format{}, ErrUnknown
			for end := 1; err != nil && end < len(data); end++ {
				format, err = Recognise(data[:end], candidates, "")
			}
			if format.Name != protocol.Name {
				t.Fatalf("recognised as %q (%v)", format.Name, err)
			}
			var got []Sample
			decoder := format.NewDecoder()
			for _, b := range data[format.Offset:] {
				got = decoder.Decode(got, []byte{b})
			}
			if !slices.Equal(got, want) {
				t.Errorf("got %v\nwant %v", got, want)
			}
		})
	}
}

// The frames are written out from the layouts in the boards' firmware, not made by our encoder.
func TestFramesAsTheFirmwareSendsThem(t *testing.T) {
	zeros := func(n int) string { return strings.Repeat("00", n) }
	for _, test := range []struct {
		protocol, frame string // NN is a counter
		want            Sample
	}{
		{"protocentral-a", "0A FA 09 00 02 29 00 FE FF 00 00 48 00 00 00 0B", Sample{Value: 41}},
		{"protocentral-a", "0A FA 09 00 02 0A FA 0A FA 00 00 48 00 00 00 0B", Sample{Value: -1526}},
		{"protocentral-a", "0A FA 09 00 02 29 00 FE FF 00 00 48 00 00 0B", Sample{Value: 41}},
		{"protocentral-b", "0A FA 14 00 02 29 00 FE FF" + zeros(12) + "48 00 00 00 00 0B", Sample{Value: 41}},
		{"protocentral-c", "0A FA 07 00 02 29 00 18 FC FF FF 48 00 0B", Sample{Value: 41}},
		{"protocentral-d", "0A FA 08 00 02 7C A2 00 00 18 FC FF FF 00 0B", Sample{Value: 41596}},
		{"protocentral-d", "0A FA 08 00 02 84 5D FF FF 64 00 00 00 02 0B", Sample{Value: -41596}},
		{"protocentral-e", "0A FA 08 00 02 NN 00 00 00 7C A2 00 00 00 0B", Sample{Value: 41596}},
		{"protocentral-f", "0A FA 08 00 02 7C A2 00 00 7C A2 00 00 00 0B", Sample{Value: 41596}},
		{"protocentral-openview", "0A FA 08 00 02 29 00 FE FF 48 00 0F 00 00 0B", Sample{Value: 41}},
		{"healthypi", "0A FA 14 00 02" + zeros(12) + "42 0E 00 62 48 00 00 02 00 0B", Sample{}},
		{"healthypi", "0A FA 14 00 02" + zeros(12) + "42 0E 00 62 48 00 00 01 00 0B", Sample{State: LeadsOff}},
		{"healthypi5", "0A FA 16 00 02 FF FF FF FF" + zeros(18) + "00 0B", Sample{Value: -1}},
		{"healthypi5-batch", "0A FA 32 00 03" + strings.Repeat("07 00 00 00", 8) + zeros(18) + "00 0B" +
			"0A FA 13 00 04" + zeros(19) + "00 0B", Sample{Value: 7}},
		{"brainbay", "A0 24 00 00 00 NN 7C A2 00 00" + zeros(28) + "C0", Sample{Value: 41596}},
		{"olimex", "A5 5A 02 NN 02 05 01 FC 01 F4 01 EC 01 E7 01 E3 01", Sample{Value: 517}},
		{"chords", "C7 7C NN 02 05 02 00 02 00 02 00 02 00 02 00 01", Sample{Value: 517}},
	} {
		var data []byte
		for i := range byte(40) {
			data = append(data, fromHex(t, strings.ReplaceAll(test.frame, "NN", hex.EncodeToString([]byte{i})))...)
		}
		format, samples := decode(t, data, Automatic, "")
		want := slices.Repeat([]Sample{test.want}, 40*format.framing.samplesPerFrame())
		if format.Name != test.protocol || !slices.Equal(samples, want) {
			t.Errorf("%s: read as %s: %v", test.frame, format.Name, samples)
		}
	}
}

func TestAChannelCanBeChosen(t *testing.T) {
	data := bytes.Repeat(fromHex(t, "A5 5A 02 00 02 05 01 FC 01 F4 01 EC 01 E7 01 E3 01"), 20)
	if _, samples := decode(t, data, "olimex", "3"); samples[0].Value != 500 {
		t.Errorf("channel 3 is %v", samples[0])
	}
	if _, err := Recognise(data, Protocols(), "7"); err == nil || !strings.Contains(err.Error(), "use 1 to 6") {
		t.Errorf("channel 7: %v", err)
	}
}

func TestEncodersClipAsBoardsDo(t *testing.T) {
	_, samples := decode(t, encode(named("olimex"), slices.Repeat([]Sample{{Value: 5000}, {Value: -9}}, 10)), "", "")
	if samples[0].Value != 1023 || samples[1].Value != 0 {
		t.Errorf("got %v", samples[:2])
	}
}
