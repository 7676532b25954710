package protocol

import (
	"hash/crc32"
	"testing"

	"ecglens/signal"
)

// database has MIT-BIH's number of beats in each class, dealt out over the protocol's records.
func database(names []string) []Labelled {
	records := make([]Labelled, len(names))
	for class, count := range [signal.NumClasses]int{90631, 2781, 7236, 803, 8043} {
		for i := range count {
			record := &records[i%len(names)]
			record.Name, record.Beats = names[i%len(names)], append(record.Beats, signal.Beat{Class: signal.Class(class)})
		}
	}
	return records
}

// tally counts the beats by part and class, and sums up which beat went where.
func tally(t *testing.T, name string) (counts [Test + 1][signal.NumClasses]int, checksum uint32) {
	t.Helper()
	protocol, err := Named(name)
	if err != nil {
		t.Fatal(err)
	}
	records := database(protocol.Records)
	var order []byte
	for i, parts := range protocol.Assign(records) {
		for j, part := range parts {
			counts[part][records[i].Beats[j].Class]++
			order = append(order, byte(part))
		}
	}
	return counts, crc32.ChecksumIEEE(order)
}

func TestRandomSplits(t *testing.T) {
	type row = [signal.NumClasses]int
	for name, want := range map[string]struct {
		validation, test row
		checksum         uint32
	}{
		"han":        {row{2800, 195, 506, 56, 563}, row{12000, 834, 2171, 241, 2413}, 0x666a979},
		"chen":       {row{500, 556, 500, 160, 0}, row{500, 556, 500, 161, 0}, 0x1cfd0c1f},
		"chen-small": {row{160, 160, 160, 160, 0}, row{160, 160, 160, 160, 0}, 0xbae77295},
	} {
		counts, checksum := tally(t, name)
		if counts[Validation] != want.validation || counts[Test] != want.test {
			t.Errorf("%s: validation %v, test %v", name, counts[Validation], counts[Test])
		}
		if checksum != want.checksum {
			t.Errorf("%s draws other beats (%#x) than the shipped models were trained with", name, checksum)
		}
	}
}

func TestLiKeepsPatientsApartAndLeavesOutQ(t *testing.T) {
	beats := []signal.Beat{{Class: signal.V}, {Class: signal.Q}}
	parts := protocols["li"].Assign([]Labelled{{Name: "101", Beats: beats}, {Name: "100", Beats: beats}})
	if [2]Part(parts[0]) != [2]Part{Training, Unused} || [2]Part(parts[1]) != [2]Part{Test, Unused} {
		t.Errorf("got %v", parts)
	}
}
