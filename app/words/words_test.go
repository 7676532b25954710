package words

import "testing"

func TestPlural(t *testing.T) {
	for n, want := range map[int]string{0: "0 beats", 1: "1 beat", 999: "999 beats", 1000: "1,000 beats", 1002003: "1,002,003 beats"} {
		if got := Plural(n, "beat"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
