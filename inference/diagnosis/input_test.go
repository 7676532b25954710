package diagnosis

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/leads/leadstest"
)

func sinus(rate, seconds float64) *signal.Record {
	heart := leadstest.Sinus()
	heart.Rate, heart.Seconds = rate, seconds
	return heart.Record()
}

func readInput(t *testing.T, record *signal.Record) Input {
	t.Helper()
	input, err := ReadInput(t.Context(), record)
	if err != nil {
		t.Fatal(err)
	}
	return input
}

func rmsDifference(a, b []float32) float64 {
	var sum float64
	for i := range a {
		sum += float64((a[i] - b[i]) * (a[i] - b[i]))
	}
	return math.Sqrt(sum / float64(len(a)))
}

func TestInputIgnoresRateOffsetAndWander(t *testing.T) {
	other := sinus(360, 10)
	for _, lead := range leads.All() {
		for i := range leadstest.Samples(other, lead) {
			leadstest.Samples(other, lead)[i] += float32(300 + 0.3*math.Cos(float64(i)/360*0.2*math.Pi))
		}
	}
	if difference := rmsDifference(readInput(t, other).Windows[0].Samples, readInput(t, sinus(1000, 10)).Windows[0].Samples); difference > 0.005 {
		t.Errorf("the inputs differ by %.4f mV", difference)
	}
}

func TestShortRecordIsRepeatedInStep(t *testing.T) {
	whole := readInput(t, sinus(500, 10)).Windows[0]
	for _, seconds := range []float64{2.7, 5.1, 6, 9.8} {
		if difference := rmsDifference(readInput(t, sinus(500, seconds)).Windows[0].Samples, whole.Samples); difference > 0.05 {
			t.Errorf("%g s repeated differs from ten seconds by %.3f mV", seconds, difference)
		}
	}
	if _, err := ReadInput(t.Context(), sinus(500, 2)); err == nil || !strings.Contains(err.Error(), "too short") {
		t.Errorf("2 s give %v", err)
	}
}

func TestWindowsRunFromEndToEnd(t *testing.T) {
	for seconds, want := range map[int][]int{4: {0}, 10: {0}, 15: {0, 2500}, 30: {0, 5000, 10000}, 864000: {0, 215997500, 431995000}} {
		if got := WindowStarts(&signal.Record{Rate: 500, Length: 500 * seconds}, 3); !slices.Equal(got, want) {
			t.Errorf("%d s: windows start at %v, want %v", seconds, got, want)
		}
	}
}

func TestWindowWithADeadLeadIsSkipped(t *testing.T) {
	record := sinus(250, 20)
	signal.FillGap(leadstest.Samples(record, leads.V2)[:1000])
	if input := readInput(t, record); input.Skipped != 1 || len(input.Windows) != 1 || input.Windows[0].Start != 2500 {
		t.Errorf("%d windows were read and %d skipped", len(input.Windows), input.Skipped)
	}
}

func TestFaultyLeadsAreNamed(t *testing.T) {
	flat, counts := sinus(250, 10), sinus(250, 10)
	clear(leadstest.Samples(flat, leads.V3))
	counts.Leads[leads.I].Unit = ""
	for want, record := range map[string]*signal.Record{
		"leads V5 and V6 are missing":            leadstest.Keep(sinus(250, 10), leads.All()[:10]...),
		"lead V3 is flat or not recorded":        flat,
		"lead I is not calibrated in millivolts": counts,
	} {
		_, err := ReadInput(t.Context(), record)
		if _, ok := errors.AsType[*LeadError](err); !ok || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
