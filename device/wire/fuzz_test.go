package wire

import (
	"slices"
	"testing"
)

// FuzzDecoders puts arbitrary bytes in the middle of each protocol's stream.
func FuzzDecoders(f *testing.F) {
	for i, protocol := range protocols {
		f.Add(uint8(i), encode(protocol, wave(protocol, 8))[3:], uint8(i))
	}
	f.Fuzz(func(t *testing.T, which uint8, damage []byte, piece uint8) {
		protocol := protocols[int(which)%len(protocols)]
		want := wave(protocol, 96)
		data := encode(protocol, want)
		middle := len(encode(protocol, want[:48]))
		format, _ := decode(t, data, protocol.Name, "")
		data = slices.Insert(data, middle, damage...)

		whole := format.NewDecoder().Decode(nil, data)
		var pieces []Sample
		decoder := format.NewDecoder()
		for chunk := range slices.Chunk(data, int(piece)+1) {
			pieces = decoder.Decode(pieces, chunk)
		}
		if !slices.Equal(whole, pieces) {
			t.Fatal("the samples depend on how the bytes were divided")
		}
		if !slices.Equal(whole[:48], want[:48]) || !slices.Equal(whole[len(whole)-32:], want[64:]) {
			t.Fatalf("the harm was not local: %v", whole)
		}
	})
}

func FuzzRecognise(f *testing.F) {
	for _, protocol := range protocols {
		f.Add(encode(protocol, wave(protocol, 32)), "")
	}
	labelled, _ := lines("time resp ecg\n", "{T} r:{R},ecg: {E}.5\n")
	f.Add(labelled[:600], "2")
	f.Fuzz(func(t *testing.T, data []byte, channel string) {
		format, err := Recognise(data, protocols, channel)
		if err == nil && len(format.NewDecoder().Decode(nil, data[format.Offset:])) == 0 {
			t.Fatalf("recognised %s, which decodes nothing", format.Name)
		}
	})
}
