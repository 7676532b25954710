package format

import (
	"testing"

	"ecglens/signal/format/internal/formattest"
)

func FuzzRecognise(f *testing.F) {
	formattest.Fuzz(f, read, []byte("ISHNE1.0"), []byte("TDSm"), []byte("MATLAB 5.0"), []byte("\xffBIOSEMI"), []byte("\xff\xfe1\x00\n\x00"),
		[]byte("<?xml version='1.0'?><RestingECG/>"), []byte("LabVIEW Measurement\n"), []byte("\x08\x001.2.840.10008."))
}
