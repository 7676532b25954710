package lvm

import (
	"math"
	"strings"
	"testing"

	"ecglens/signal/format/internal/formattest"
)

const segmentHeader = "\t\nChannels\t2\nY_Unit_Label\tVolts\tg\nX_Dimension\tTime\tTime\nDelta_X\t0.002778\t0.002778\n***End_of_Header***\n" +
	"X_Value\tECG\tShake\tComment\n"

const fixture = "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\n***End_of_Header***\n" + segmentHeader +
	"\t0.001\t1\tstart\n\t-0.002\t2\n***Start_Special***\n5\t5\t5\n***End_Special***\n" + segmentHeader + "\tNaN\t3\n\t0.004\t4\n"

func TestSegmentsAreJoinedInEachDialect(t *testing.T) {
	for _, text := range []string{fixture, strings.ReplaceAll(fixture, ".", ","), strings.NewReplacer("\t", ",", "\n", "\r\n").Replace(fixture)} {
		record := formattest.Read(t, Read, []byte(text))
		formattest.Lead(t, record, 0, 1, -2, math.NaN(), 4)
		formattest.Warned(t, record, "")
		if record.Rate != 360 || !record.Leads[1].NotECG {
			t.Errorf("got %+v", record)
		}
	}
}

func TestLabVIEWsDefaultIntervalIsNoRate(t *testing.T) {
	if record := formattest.Read(t, Read, []byte(strings.ReplaceAll(fixture, "0.002778", "1.000000"))); record.Rate != 0 {
		t.Errorf("got %g Hz", record.Rate)
	}
}

func TestASegmentAtAnotherRateEndsTheRecording(t *testing.T) {
	record := formattest.Read(t, Read, []byte(strings.Replace(fixture, "0.002778", "0.001000", 2)))
	formattest.Lead(t, record, 0, 1, -2)
	formattest.Warned(t, record, "left out")
}

func TestASegmentAppendedLaterBeginsAfterAGap(t *testing.T) {
	segment := func(clock, value string) string {
		return "Date\t2024/03/01\nTime\t" + clock + "\nDelta_X\t0.004\n***End_of_Header***\nX_Value\tECG\n\t" + value + "\n"
	}
	record := formattest.Read(t, Read, []byte("LabVIEW Measurement\nSeparator\tTab\n"+
		segment("10:00:00", "1")+segment("10:00:00.004", "2")+segment("10:20:00", "3")))
	formattest.Lead(t, record, 0, 1, 2, math.NaN(), 3)
	formattest.Warned(t, record, "2 parts")
}

func FuzzRead(f *testing.F) {
	formattest.Fuzz(f, Read, []byte(fixture), []byte(fixture[:strings.Index(fixture, "\t0.001\t")]+"0\t1\t1\n0.003\t2\t1\n0.006\t1\t1\n"))
}
