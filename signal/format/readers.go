package format

import (
	"errors"
	"io"

	"ecglens/signal"
)

var errUnrecognised = errors.New("it is not a recording in any format that ECG Lens reads")

func read(*io.SectionReader) (*signal.Record, error) { return nil, errUnrecognised }

func hasSignature(string) bool { return false }

func embeddedReference(*signal.Record) ([]signal.Annotation, error) { return nil, nil }

// Extensions lists the usual file name extensions of recordings, for file dialogs.
func Extensions() []string {
	return []string{".hea", ".dat", ".atr", ".edf", ".bdf", ".rec", ".ecg", ".dcm", ".xml", ".scp", ".mat", ".lvm", ".tdms", ".csv", ".tsv", ".txt", ".log"}
}
