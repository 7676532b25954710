package diagnose

import (
	"testing"

	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/leads/leadstest"
)

func TestLayoutsFillEveryRow(t *testing.T) {
	for layout, v1 := range map[Layout]Cell{
		ThreeByFour: {leads.V1, 0, 5, 7.5}, SixByTwo: {leads.V1, 0, 5, 10}, TwelveByOne: {leads.V1, 6, 0, 10},
	} {
		cells, seconds := layout.Cells(leads.II), make([]float64, layout.Rows())
		if cells[leads.V1] != v1 {
			t.Errorf("%s places V1 at %+v", layout, cells[leads.V1])
		}
		for _, cell := range cells {
			seconds[cell.Row] += cell.To - cell.From
		}
		for row, total := range seconds {
			if total != SheetSeconds {
				t.Errorf("%s: row %d holds %g s", layout, row, total)
			}
		}
	}
}

func TestSheetOfAShortRecordWithAGapAndAMissingLead(t *testing.T) {
	record := leadstest.Keep(leadstest.Heart{Rate: 100, Seconds: 6, RR: []float64{1}}.Record(), leads.All()[:11]...)
	leadstest.Samples(record, leads.V1)[520] = signal.Gap()
	sheet, err := ReadSheet(record, 300, true)
	if err != nil {
		t.Fatal(err)
	}
	cells := ThreeByFour.Cells(leads.II)
	for lead, want := range map[leads.Lead]int{leads.I: 250, leads.V1: 100, leads.V4: 0, leads.V6: 0} {
		if got := len(sheet.Samples(cells[lead])); got != want {
			t.Errorf("%v shows %d samples, want %d", lead, got, want)
		}
	}
	if v1 := sheet.Samples(cells[leads.V1]); !signal.IsGap(v1[20]) || signal.IsGap(v1[21]) {
		t.Errorf("the gap became %v", v1[19:22])
	}
}
