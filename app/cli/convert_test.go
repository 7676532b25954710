package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func tableWithoutRate(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "table.csv")
	if err := os.WriteFile(path, []byte("I;II\n100;500\n-50;250\n75;0\n20;125\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestInfoNamesTheRateFlagAndThenDescribesTheFile(t *testing.T) {
	path := tableWithoutRate(t)
	if result := run("info", path); result.code != exitFailed || !strings.Contains(result.stderr, "--rate") {
		t.Errorf("without a rate: %+v", result)
	}
	want := `{"format":"Text","rate_hz":200,"samples":4,"duration_s":0.02,"leads":[{"name":"I","unit":"uncalibrated","ecg":true},` +
		`{"name":"II","unit":"uncalibrated","ecg":true}],"annotations":0}` + "\n"
	if got := mustRun(t, "info", path, "--rate", "200", "--json").stdout; got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

func TestConvertWritesARangeOfALeadInMillivolts(t *testing.T) {
	in, out := tableWithoutRate(t), filepath.Join(t.TempDir(), "out.csv")
	mustRun(t, "convert", in, out, "--rate", "100", "--unit", "uV", "--lead", "ii", "--from", "0.01", "--to", "0:00.03")
	if got, _ := os.ReadFile(out); string(got) != "time_s,II\n0.0000000,0.25\n0.0100000,0\n" {
		t.Errorf("got %q", got)
	}
}

func TestConvertTellsWrongUsageFromFailure(t *testing.T) {
	in, out := tableWithoutRate(t), filepath.Join(t.TempDir(), "out.edf")
	for _, c := range []struct {
		args []string
		code int
	}{
		{[]string{in, "out.xyz"}, exitUsage}, {[]string{in, out, "--unit", "feet"}, exitUsage}, {[]string{in, out, "--to", "soon"}, exitUsage},
		{[]string{in, out, "--from", "9"}, exitFailed}, {[]string{in, in}, exitFailed},
	} {
		if result := run(append([]string{"convert", "--rate", "100"}, c.args...)...); result.code != c.code {
			t.Errorf("%v: %+v", c.args, result)
		}
	}
}
