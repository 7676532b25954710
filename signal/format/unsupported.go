package format

import (
	"bytes"
	"fmt"

	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/xmltree"
	"ecglens/signal/format/text"
)

const (
	exportAdvice  = "export the recording as EDF, WFDB or CSV"
	pictureAdvice = "ECG Lens needs the samples, so export the recording as DICOM, SCP-ECG, HL7 aECG, EDF or CSV"
	unpackAdvice  = "unpack it, and open the recording inside"
	sheetAdvice   = "save the sheet as CSV"
)

// foreignFormats are what people try to open that ECG Lens does not read, by their first bytes.
var foreignFormats = []struct{ mark, name, advice string }{
	{"MATLAB 7.3", "a MATLAB 7.3 file", "save it again with save(..., '-v7')"},
	{"\x89HDF", "an HDF5 file", exportAdvice},
	{"\x93NUMPY", "a NumPy array", "save it as CSV with numpy.savetxt"},
	{"PAR1", "a Parquet table", "save it as CSV"},
	{"\xd0\xcf\x11\xe0", "an Excel or other Office file", sheetAdvice},
	{"PK\x03\x04", "a ZIP archive", unpackAdvice},
	{"\x1f\x8b", "a gzip archive", unpackAdvice},
	{"7z\xbc\xaf", "a 7-Zip archive", unpackAdvice},
	{"Rar!", "a RAR archive", unpackAdvice},
	{"\xfd7zXZ", "an xz archive", unpackAdvice},
	{"%PDF", "a PDF document", pictureAdvice},
	{"\x89PNG", "a PNG picture", pictureAdvice},
	{"\xff\xd8\xff", "a JPEG picture", pictureAdvice},
	{"II*\x00", "a TIFF picture", pictureAdvice},
	{"RIFF", "a WAV or other media file", exportAdvice},
	{"GDF ", "a GDF file", "convert it to EDF with BioSig's save2gdf"},
	{"\x40\x20MFR", "an MFER file", "convert it to EDF with BioSig's save2gdf"},
	{"TDSh", "the index of a TDMS file", "open the .tdms file beside it"},
	{"ANN  1.0", "an ISHNE annotation file", "open the .ecg file beside it"},
	{"version https://git-lfs", "a Git LFS pointer", "fetch the real file with git lfs pull"},
}

var foreignXML = map[string]string{
	"restingecgdata": "Philips Sierra XML",
	"CardiologyXML":  "GE CardioSoft XML",
	"sapphire":       "GE Sapphire XML",
	"ECG":            "Mortara XML",
	"html":           "a web page",
}

// unsupported returns an error that names a foreign format and a way forward, or nil.
func unsupported(head []byte) error {
	refuse := func(name, advice string) error {
		return fmt.Errorf("it is %s, which ECG Lens does not read: %s", name, advice)
	}
	if bytes.HasPrefix(head, []byte("PK")) && (bytes.Contains(head, []byte("xl/")) || bytes.Contains(head, []byte("spreadsheet"))) {
		return refuse("an Excel or OpenDocument workbook", sheetAdvice)
	}
	for _, foreign := range foreignFormats {
		if bytes.HasPrefix(head, []byte(foreign.mark)) {
			return refuse(foreign.name, foreign.advice)
		}
	}
	switch root := xmltree.RootName(head); {
	case root == "HealthData":
		return refuse("the index of an Apple Health export", "open a file from its electrocardiograms folder")
	case foreignXML[root] != "":
		return refuse(foreignXML[root], pictureAdvice)
	case root != "":
		return refuse(fmt.Sprintf("XML of the kind <%.40s>", root), pictureAdvice)
	case bytes.HasPrefix(charset.Narrow(head), []byte("<?xml")):
		return refuse("truncated or damaged XML", "export it again")
	case bytes.HasPrefix(head, []byte("{")) && text.Detect(head):
		return refuse("JSON or rich text", "save the samples as CSV")
	case bytes.Count(head, []byte("\xa5\x5a\x02")) > max(2, len(head)/34): // packets of 17 bytes
		return refuse("a raw capture of an Olimex board's serial packets", "record from the board itself, with Connect or 'ecglens record'")
	}
	return nil
}
