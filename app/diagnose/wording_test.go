package diagnose

import "testing"

func TestOnlyAnUnlikelyAbnormalityIsWordedAsPossible(t *testing.T) {
	for _, c := range []struct {
		code   string
		likely bool
		suffix string
	}{{"MI", false, " (possible)"}, {"MI", true, ""}, {"NORM", false, ""}} {
		finding := Finding{Code: c.code}
		if finding.Probability = 0.5; c.likely {
			finding.Probability = 0.9
		}
		if got, want := finding.Wording(), Title(c.code)+c.suffix; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
