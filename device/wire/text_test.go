package wire

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// lines writes a heading, then 60 lines in which E stands for the ECG, R for another wave and T for a clock.
func lines(heading, pattern string) (data []byte, want []Sample) {
	data = []byte(heading)
	want = wave(named("text"), 60)
	for i, sample := range want {
		values := strings.NewReplacer("{E}", fmt.Sprint(sample.Value), "{R}", fmt.Sprint(500-i%7), "{T}", fmt.Sprint(1000+8*i+i%2))
		data = append(data, values.Replace(pattern)...)
	}
	return data, want
}

func TestTheECGIsFoundOnEveryKindOfLine(t *testing.T) {
	for _, test := range []struct{ heading, pattern, channel string }{
		{"12\r\n", "{E}\r\n", ""},
		{"\n", "{E}\n", ""},
		{"Initialised\r", "  {E} \r", ""},
		{"\n", "{E},{R}\r\n", ""},
		{"\n", "{E}\t{R}\t7\n", ""},
		{"\n", "{T} {E} {R}\n", ""},
		{"\n", "{R};{E}\n", "2"},
		{"time,resp,ecg\n", "{T},{R},{E}\n", ""},
		{"", "ECG:{E}\n", ""},
		{"", "resp:{R},ecg:{E}\n", ""},
		{"", "Resp: {R}, ECG : {E} counts\n", ""},
		{"", "a={R} b={E}\n", "B"},
		{"", "hr:72,signal:{E}\n", ""},
		{"", ">resp:{R}\n>ecg:{E}\n", ""},
		{"\n", "{E}\nHeart rate 72\nLeads are fine\n", ""},
		{"\xf8\x00\n7\n\x80\xfe\n", "{E}\n", ""},
	} {
		data, want := lines(test.heading, test.pattern)
		if format, got := decode(t, data, Automatic, test.channel); !slices.Equal(got, want) || format.Scale != FilteredScale {
			t.Errorf("%q then %q: scale %v, %v", test.heading, test.pattern, format.Scale, got)
		}
	}
}

func TestLeadsOffAndDamagedLinesKeepTheirPlace(t *testing.T) {
	data := "\n" + strings.Repeat("!\r\n", 30) + "512\r\n5\xff\n\x002\r\n513\r\nnan\r\n51x4\r\n514\r\n"
	_, got := decode(t, []byte(data), Automatic, "")
	lost := Sample{State: Lost}
	if countState(got, LeadsOff) != 30 || !slices.Equal(got[30:], []Sample{{Value: 512}, lost, {Value: 513}, lost, lost, {Value: 514}}) {
		t.Errorf("got %v", got)
	}
}

func TestDecimalsAreNotTakenForCounts(t *testing.T) {
	format, got := decode(t, []byte(strings.Repeat("-0.125\n1.5e-3\n", 20)), Automatic, "")
	if format.Scale != 0 || format.Decimals != 4 || got[1].Value != -0.125 {
		t.Errorf("scale %v, %d decimals, %v", format.Scale, format.Decimals, got[:2])
	}
}

func TestAMissingLabelListsThoseThereAre(t *testing.T) {
	data, _ := lines("", "resp:{R},ecg:{E}\n")
	if _, err := Recognise(data, Protocols(), "ppg"); err == nil || !strings.Contains(err.Error(), "resp, ecg") {
		t.Errorf("got %v", err)
	}
}
