package format_test

import (
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/format/internal/formattest"
	"ecglens/signal/signaltest"
)

// answer is what a sample file holds, by its publisher's account or an independent program's.
type answer struct {
	rate           float64
	leads, samples int
	lead           string    // whose first values are given
	first          []float64 // in millivolts, where the lead is calibrated
	remark         string    // in a warning
	refusal        string
	statesNoRate   bool
	uncalibrated   bool
}

const noECG = "no ECG channel"

var watch = answer{rate: 512, leads: 1, samples: 15360, lead: "I", first: []float64{-0.145, -0.145175, -0.144689}}

var answers = map[string]answer{
	"apple-watch/made_ecg_de.csv":               watch,
	"apple-watch/made_ecg_en.csv":               watch,
	"apple-watch/made_ecg_en_decimal_comma.csv": watch,
	"csv/made_100_elapsed_seconds.csv":          {rate: 360, leads: 2, samples: 3600, lead: "V5", first: []float64{-0.065}},
	"csv/made_100_sample_number.csv":            {rate: 360, leads: 2, samples: 3600, lead: "MLII", first: []float64{995}, statesNoRate: true, uncalibrated: true},
	"csv/mitdb100_mlii_one_column.csv":          {rate: 360, leads: 1, samples: 21600, lead: "Channel 1", first: []float64{-0.145}, statesNoRate: true, uncalibrated: true},
	"device-captures/olimex_nsr.bin":            {refusal: "Olimex"},
	"dicom/waveform_ecg.dcm":                    {rate: 1000, leads: 12, samples: 10000, lead: "I", first: []float64{0.1, 0.08125, 0.0625}},
	"edf/made_12lead.bdf":                       {rate: 500, leads: 12, samples: 5000},
	"edf/made_12lead.edf":                       {rate: 500, leads: 12, samples: 5000},
	"edf/test_edfann.edf":                       {refusal: "only annotations"},
	"edf/test_generator.bdf":                    {rate: 1000, leads: 5, samples: 30000, lead: "sine 5Hz", first: []float64{0.0314106}, remark: noECG},
	"edf/test_generator_2_30s.edf":              {rate: 200, leads: 11, samples: 6000, lead: "ECG", first: []float64{0.000015259}},
	"edf/test_legacy_10s.edf":                   {rate: 200, leads: 11, samples: 2000, lead: "squarewave", first: []float64{0.09999237}, remark: noECG},
	"edf/test_utf8.edf":                         {rate: 128, leads: 1, samples: 698 * 128, lead: "Fp1", first: []float64{0.0062473}, remark: noECG},
	"hl7-aecg/example_aecg.xml":                 {rate: 500, leads: 12, samples: 5000, lead: "V1", first: []float64{0.1075}},
	"hl7-aecg/minimum_aecg.xml":                 {rate: 500, leads: 1, samples: 13, lead: "II", first: []float64{-0.005}},
	"ishne/ECG_P28.01_20s.ecg":                  {rate: 1000, leads: 12, samples: 20000, lead: "II", first: []float64{0.04, 0.035, 0.04, 0.045, 0.065}},
	"labview-lvm/multi_time_column.lvm":         {rate: 51200, leads: 2, samples: 3, lead: "Voltage", first: []float64{-35.229}},
	"labview-lvm/short.lvm":                     {rate: 25600, leads: 2, samples: 10, lead: "Response (Trigger)", first: []float64{1.204792}, remark: noECG, uncalibrated: true},
	"labview-lvm/with_comments.lvm":             {rate: 1, leads: 3, samples: 9, lead: "Pressão ABS. (MPa)", first: []float64{1.833787}, remark: "evenly", uncalibrated: true},
	"labview-lvm/with_empty_fields.lvm":         {rate: 1000, leads: 3, samples: 7, lead: "Dev0/Ai0", first: []float64{-0.011923}, uncalibrated: true},
	"labview-tdms/Digital_Input.tdms":           {rate: 2000, leads: 3, samples: 20000, lead: "Dev1_port3_line7 - line 0", first: []float64{0, 1, 0, 1}, uncalibrated: true},
	"labview-tdms/big_endian.tdms":              {rate: 1000, leads: 2, samples: 3500, lead: "Phase sweep", first: []float64{0, 0.0634176, 0.1265799}, uncalibrated: true},
	"labview-tdms/raw1.tdms":                    {rate: 50000, leads: 7, samples: 2000, lead: "First  Channel", first: []float64{-184.02661, 148.01477}},
	"labview-tdms/raw_timestamps.tdms":          {rate: 1000, leads: 1, samples: 128},
	"mat/A0001.mat":                             {rate: 500, leads: 12, samples: 7500, statesNoRate: true},
	"muse-xml/muse-sinus.xml":                   {rate: 500, leads: 8, samples: 5000, lead: "V1", first: []float64{0.02928}},
	"opensignals/SampleECG.txt":                 {rate: 1000, leads: 1, samples: 22350, lead: "A2", first: []float64{496, 496, 497}, uncalibrated: true},
	"polar/made_polar_sensor_logger_ECG.txt":    {rate: 130, leads: 1, samples: 1300, lead: "ecg", first: []float64{-0.145}},
	"scp-ecg/Example.scp":                       {rate: 500, leads: 12, samples: 5000},

	"wfdb/100.hea":                  {rate: 360, leads: 2, samples: 108000, lead: "MLII", first: []float64{-0.145}},
	"wfdb/100-no-len.hea":           {rate: 360, leads: 2, samples: 108000, lead: "V5", first: []float64{-0.065}},
	"wfdb/100skew.hea":              {rate: 360, leads: 2, samples: 108000},
	"wfdb/1003.hea":                 {refusal: "1003.dat is missing"},
	"wfdb/100_3chan.hea":            {rate: 360, leads: 3, samples: 999},
	"wfdb/12726.hea":                {refusal: "12726.dat is missing"},
	"wfdb/03700181.hea":             {rate: 500, leads: 3, samples: 300000},
	"wfdb/3000003_0003.hea":         {rate: 125, leads: 2, samples: 1028},
	"wfdb/310derive.hea":            {rate: 250, leads: 2, samples: 1026},
	"wfdb/310derive_2.hea":          {rate: 360, leads: 1, samples: 1020},
	"wfdb/310derive_3.hea":          {rate: 360, leads: 1, samples: 1018},
	"wfdb/311derive.hea":            {rate: 250, leads: 1, samples: 1026},
	"wfdb/311derive_2.hea":          {rate: 360, leads: 1, samples: 1020},
	"wfdb/311derive_3.hea":          {rate: 360, leads: 1, samples: 1019},
	"wfdb/311derive_4.hea":          {rate: 360, leads: 1, samples: 1018},
	"wfdb/a103l.hea":                {rate: 250, leads: 3, samples: 82500},
	"wfdb/a103l-no-len.hea":         {rate: 250, leads: 3, samples: 82500},
	"wfdb/binformats.hea":           {rate: 200, leads: 10, samples: 499},
	"wfdb/flac_3_constant.hea":      {rate: 250, leads: 3, samples: 5600000, lead: "col 2", first: []float64{0.375, 0.375}},
	"wfdb/flacformats.hea":          {rate: 200, leads: 3, samples: 499},
	"wfdb/huge.qrs":                 {refusal: "huge.hea is missing"},
	"wfdb/ludb/1.hea":               {rate: 500, leads: 12, samples: 5000},
	"wfdb/mixedsignals.hea":         {rate: 249.89, leads: 6, samples: 57600},
	"wfdb/s0010_re.hea":             {rate: 1000, leads: 15, samples: 38400, lead: "i", first: []float64{-0.2445}},
	"wfdb/test01_00s.hea":           {rate: 500, leads: 4, samples: 4000, lead: "ECG 4", first: []float64{-0.66}},
	"wfdb/test01_00s_frame.hea":     {rate: 1000, leads: 3, samples: 8000},
	"wfdb/test01_00s_skew.hea":      {rate: 500, leads: 4, samples: 4000},
	"wfdb/test01_00s_skewframe.hea": {rate: 1000, leads: 3, samples: 8000},
	"wfdb/test_generator_2.hea":     {refusal: "test_generator_2.dat is missing"},

	"wfdb/multi-segment/041s/041s.hea":                        {rate: 500, leads: 7, samples: 8000},
	"wfdb/multi-segment/041s/041s01.hea":                      {rate: 500, leads: 7, samples: 4000},
	"wfdb/multi-segment/041s/041s02.hea":                      {rate: 500, leads: 7, samples: 4000},
	"wfdb/multi-segment/fixed1/v102s.hea":                     {rate: 250, leads: 4, samples: 225000},
	"wfdb/multi-segment/fixed1/v102s_1.hea":                   {rate: 250, leads: 4, samples: 75000},
	"wfdb/multi-segment/fixed1/v102s_2.hea":                   {rate: 250, leads: 4, samples: 75000},
	"wfdb/multi-segment/fixed1/v102s_3.hea":                   {rate: 250, leads: 4, samples: 75000},
	"wfdb/multi-segment/p000878/3269321_0001.hea":             {rate: 125, leads: 1, samples: 2000, remark: noECG},
	"wfdb/multi-segment/p000878/3269321_0002.hea":             {rate: 125, leads: 2, samples: 1750},
	"wfdb/multi-segment/p000878/3269321_layout.hea":           {refusal: "no samples"},
	"wfdb/multi-segment/p000878/p000878-2137-10-26-16-57.hea": {rate: 125, leads: 4, samples: 7500, remark: "30 of its 36 segments"},
}

func mustOpen(t testing.TB, path string, options format.Options) *signal.Record {
	t.Helper()
	record, err := format.Open(path, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = record.Close() })
	return record
}

func TestEverySampleFileGivesItsAnswer(t *testing.T) {
	root := signaltest.Formats(t)
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !slices.Contains([]string{".gz", ".md"}, filepath.Ext(name)) {
			t.Run(name, func(t *testing.T) { checkSample(t, root, name) })
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// answerFor finds the answer for a file, which for any one file of a WFDB record is the header's.
func answerFor(name string) (answer, bool) {
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	for _, key := range []string{name, stem + ".hea", stem[:len(stem)-2] + ".hea"} {
		if want, ok := answers[key]; ok {
			return want, true
		}
	}
	return answer{}, false
}

func checkSample(t *testing.T, root, name string) {
	want, ok := answerFor(name)
	if !ok {
		t.Skip("no answer is known for this file")
	}
	path, options := filepath.Join(root, name), format.Options{}
	if want.refusal != "" || want.statesNoRate {
		_, err := format.Open(path, options)
		if err == nil || !strings.Contains(err.Error(), want.refusal) || errors.Is(err, format.ErrNoRate) != want.statesNoRate {
			t.Fatalf("got error %v, want %+v", err, want)
		}
		if options.Rate = want.rate; want.refusal != "" {
			return
		}
	}
	record := mustOpen(t, path, options)
	if record.Rate != want.rate || len(record.Leads) != want.leads || record.Length != want.samples {
		t.Errorf("got %d x %d at %v Hz, want %+v", len(record.Leads), record.Length, record.Rate, want)
	}
	formattest.Warned(t, record, want.remark)
	if want.lead == "" {
		return
	}
	lead, err := record.LeadIndex(want.lead)
	got := make([]float32, len(want.first))
	if err = errors.Join(err, record.Read(got, lead, 0)); err != nil || record.Leads[lead].Calibrated() == want.uncalibrated {
		t.Fatalf("lead %+v: %v", record.Leads[lead], err)
	}
	if !slices.EqualFunc(got, want.first, func(a float32, b float64) bool { return formattest.Near(a, b, 1e-7) }) {
		t.Errorf("%s begins %v, want %v", want.lead, got, want.first)
	}
}

func gunzip(t *testing.T, elements ...string) []string {
	file, err := os.Open(signaltest.Formats(t, elements...))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimRight(string(text), "\r\n"), "\n")
}

// numbers reads a row of a reference program's output, with NaN for what is no number.
func numbers(line string) []float64 {
	var row []float64
	for field := range strings.FieldsSeq(strings.ReplaceAll(line, ",", " ")) {
		value, err := strconv.ParseFloat(field, 64)
		if err != nil {
			value = math.NaN()
		}
		row = append(row, value)
	}
	return row
}

func TestOneRecordingInFourFormatsEqualsBioSigsReading(t *testing.T) {
	lines := gunzip(t, "scp-ecg", "Example.expected_uV.csv.gz")[1:]
	for name, microvolts := range map[string]float64{
		"scp-ecg/Example.scp": 0, "hl7-aecg/example_aecg.xml": 0, "edf/made_12lead.edf": 0.04, "edf/made_12lead.bdf": 0.26,
	} {
		record := mustOpen(t, signaltest.Formats(t, name), format.Options{})
		var leads [][]float32
		for lead := range record.Leads {
			leads = append(leads, formattest.Samples(t, record, lead))
		}
		for i, line := range lines {
			for lead, want := range numbers(line) {
				if !formattest.Near(leads[lead][i], want/1000, microvolts/1000) {
					t.Fatalf("%s, lead %d, sample %d: got %v mV, want %v µV", name, lead, i, leads[lead][i], want)
				}
			}
		}
	}
}

func TestAMATFileEqualsItsWFDBCopy(t *testing.T) {
	original := mustOpen(t, signaltest.Formats(t, "mat", "A0001.mat"), format.Options{Rate: 500})
	copied := mustOpen(t, signaltest.Data(t, "cpsc2018", "A0001.mat"), format.Options{})
	near := func(a, b float32) bool { return formattest.Near(a, float64(b), 1e-3) }
	for i, lead := range copied.Leads {
		if original.Leads[i].Name != lead.Name || !slices.EqualFunc(formattest.Samples(t, original, i), formattest.Samples(t, copied, i), near) {
			t.Errorf("lead %s differs", lead.Name)
		}
	}
}

func TestAnEDFPlusStartsOffTheSecondAndHasUnicodeNotes(t *testing.T) {
	record := mustOpen(t, signaltest.Formats(t, "edf", "test_utf8.edf"), format.Options{})
	notes, err := format.Reference(record)
	chinese := slices.ContainsFunc(notes, func(a signal.Annotation) bool { return strings.Contains(a.Text, "中文") })
	if err != nil || !chinese || record.Start.Nanosecond()/1000 != 394531 {
		t.Errorf("start %v, notes %+v, error %v", record.Start, notes, err)
	}
}
