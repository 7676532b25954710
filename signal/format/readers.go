package format

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"ecglens/signal"
	"ecglens/signal/format/aecg"
	"ecglens/signal/format/dicom"
	"ecglens/signal/format/edf"
	"ecglens/signal/format/ishne"
	"ecglens/signal/format/lvm"
	"ecglens/signal/format/matlab"
	"ecglens/signal/format/muse"
	"ecglens/signal/format/opensignals"
	"ecglens/signal/format/scp"
	"ecglens/signal/format/tdms"
	"ecglens/signal/format/text"
)

// headSize is the number of bytes by which a file is recognised.
const headSize = 16 << 10

type reader struct {
	detect func(head []byte) bool
	read   func(*io.SectionReader) (*signal.Record, error)
}

// readers are the single-file formats with a signature, the surest first.
var readers = []reader{
	{ishne.Detect, ishne.Read},
	{tdms.Detect, tdms.Read},
	{dicom.Detect, dicom.Read},
	{edf.Detect, edf.Read},
	{matlab.Detect, matlab.Read},
	{scp.Detect, scp.Read},
	{aecg.Detect, aecg.Read},
	{muse.Detect, muse.Read},
	{lvm.Detect, lvm.Read},
	{opensignals.Detect, opensignals.Read},
}

var errUnrecognised = errors.New("it is not a recording in any format that ECG Lens reads")

// Extensions lists the usual file name extensions of recordings, for file dialogs.
func Extensions() []string {
	return slices.Concat([]string{".hea", ".dat", ".atr", ".edf", ".bdf", ".rec", ".ecg", ".dcm", ".xml", ".scp", ".mat", ".lvm", ".tdms"}, textExtensions)
}

func readHead(file *io.SectionReader) ([]byte, error) {
	return io.ReadAll(io.NewSectionReader(file, 0, min(headSize, file.Size())))
}

func readerFor(head []byte) (reader, bool) {
	for _, r := range readers {
		if r.detect(head) {
			return r, true
		}
	}
	return reader{}, false
}

// read opens a file of any format but WFDB.
func read(file *io.SectionReader) (*signal.Record, error) {
	head, err := readHead(file)
	if err != nil {
		return nil, err
	}
	if len(head) == 0 {
		return nil, errors.New("the file is empty")
	}
	if r, ok := readerFor(head); ok {
		return r.read(file)
	}
	if err := unsupported(head); err != nil {
		return nil, err
	}
	if !text.Detect(head) {
		return nil, fmt.Errorf("%w: %s", errUnrecognised, exportAdvice)
	}
	record, err := text.Read(file)
	if errors.Is(err, text.ErrNoTable) {
		return nil, fmt.Errorf("%w: it is text, but %w", errUnrecognised, err)
	}
	return record, err
}

func hasSignature(path string) bool {
	file, content, err := openFile(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := readHead(content) // an unreadable file has no signature
	_, ok := readerFor(head)
	return ok
}
