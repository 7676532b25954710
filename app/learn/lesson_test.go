package learn

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ecglens/app/picture"
	"ecglens/signal"
	"ecglens/signal/format/wfdb"
	"ecglens/signal/synth"
)

func builtIn(t *testing.T) []Lesson {
	t.Helper()
	lessons, problems := LoadAtlas("")
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return lessons
}

func TestEveryLessonHasAMarkedBeatOfItsClass(t *testing.T) {
	classes := map[string]signal.Class{
		"pac": signal.S, "svt": signal.S, "pvc": signal.V, "bigeminy": signal.V, "couplet": signal.V, "vt": signal.V,
		"fusion": signal.F, "demo": signal.F, "paced": signal.Q,
	}
	taught := map[string]bool{"trigeminy": true} // bigeminy's lesson serves for it
	for _, lesson := range builtIn(t) {
		strip, err := lesson.Strip()
		if err != nil {
			t.Fatalf("%s: %v", lesson.Title, err)
		}
		source := "demo"
		if lesson.Synthetic != nil {
			source = lesson.Synthetic.Rhythm
		}
		taught[source] = true
		marks := strip.Marks[strip.Index]
		if strip.Beat().Class != classes[source] || !marks.QRS.Contains(strip.Beat().Sample) || marks.T.Len() == 0 {
			t.Errorf("%s: a %s beat with marks %+v", lesson.Title, strip.Beat().Class, marks)
		}
		if strings.HasPrefix(strip.Origin, "Synthetic") != (lesson.Synthetic != nil) || len(lesson.LookFor) < 3 || lesson.Summary == "" {
			t.Errorf("%s: origin %q, %d signs", lesson.Title, strip.Origin, len(lesson.LookFor))
		}
		if _, err := strip.Normal.Portray("", picture.CWT); err != nil || strip.Normal.Beat().Class != signal.N {
			t.Errorf("%s has no normal beat: %v", lesson.Title, err)
		}
	}
	for _, name := range synth.Names() {
		if !taught[name] {
			t.Errorf("no lesson shows %s", name)
		}
	}
}

const lessonHead = "version = 1\ntitle = 'Mine'\n"

func TestABadLessonSaysWhatIsWrong(t *testing.T) {
	for want, text := range map[string]string{
		"version = 1":                   "",
		"update ECG Lens":               "version = 2\ntitle = {en = 'x'}",
		"line 3":                        lessonHead + "summary = unquoted words",
		"no title":                      "version = 1",
		"needs one strip":               lessonHead,
		`"synthetic.summary" is no key`: lessonHead + "[synthetic]\nrhythm = 'pvc'\nsummary = 'x'",
		"names no rhythm":               lessonHead + "[synthetic]\nseed = 1",
		`no rhythm is named "pcv"`:      lessonHead + "[synthetic]\nrhythm = 'pcv'",
		"from 110 to 200 ms, not 0.15":  lessonHead + "[synthetic]\nrhythm = 'pvc'\nqrs_width = 0.15",
		`no lead is named "V5"`:         lessonHead + "[synthetic]\nrhythm = 'pvc'\nlead = 'V5'",
		`and "at"`:                      lessonHead + "[recording]\nfile = 'demo'",
		"is no beat class":              lessonHead + "[recording]\nfile = 'demo'\nat = 1\nclass = 'PVC'",
		`"t" must be an onset`:          lessonHead + "[recording]\nfile = 'demo'\nat = 1\nt = [300, 100]",
		"not UTF-8":                     "\xff\xfev\x00",
	} {
		if _, err := ParseLesson([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// ownLesson loads a teacher's folder with one lesson, beside an annotated record of bigeminy.
func ownLesson(t *testing.T, text string) Lesson {
	t.Helper()
	folder := t.TempDir()
	made, err := synth.Make(synth.Options{Rhythm: "bigeminy", Seconds: 200, Rate: 125})
	if err == nil {
		err = wfdb.Write(filepath.Join(folder, "case.hea"), made.Record, made.Annotations)
	}
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, "mine.toml"), []byte(text), 0o666)
	}
	lessons, problems := LoadAtlas(folder)
	if err != nil || len(problems) > 0 {
		t.Fatal(err, problems)
	}
	return lessons[len(lessons)-1]
}

func TestALessonOnARecordingTakesItsLabels(t *testing.T) {
	made, _ := synth.Make(synth.Options{Rhythm: "bigeminy", Seconds: 200, Rate: 125})
	at := made.Record.Seconds(made.Beats[151].Sample)
	// As Notepad saves it: a byte-order mark and CR LF.
	text := "\ufeff" + lessonHead + fmt.Sprintf("[recording]\nfile = 'case'\nat = %.1f\nlead = 'v1'\nqrs = [-80, 80]", at)
	lesson := ownLesson(t, strings.ReplaceAll(text, "\n", "\r\n"))
	strip, err := lesson.Strip()
	if err != nil {
		t.Fatal(err)
	}
	waveform, _ := strip.Waveform()
	if strip.Beat().Class != signal.V || waveform.Samples[waveform.Peak] > -1 || strip.Marks[strip.Index].QRS.Len() != 20 {
		t.Errorf("a %s beat of %g mV with marks %+v", strip.Beat().Class, waveform.Samples[waveform.Peak], strip.Marks[strip.Index])
	}
	if lesson.Group != ownGroup || strip.Normal.Index != strip.Index-1 || !strings.HasPrefix(strip.Origin, "Recorded") {
		t.Errorf("group %q, origin %q, normal beat %d", lesson.Group, strip.Origin, strip.Normal.Index)
	}
}

func TestAMissingRecordingOrBeatIsNamed(t *testing.T) {
	for want, section := range map[string]string{
		"gone.hea is neither in": "file = 'gone.hea'\nat = 1",
		"lasts 200.0 s":          "file = 'case.hea'\nat = 900",
		"second of 190 s":        "file = 'case.hea'\nat = 5\nnormal_at = 190",
	} {
		if _, err := ownLesson(t, lessonHead+"[recording]\n"+section).Strip(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestNewLessonFilesAreValidAndNeverOverwrite(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "lessons")
	for range 2 {
		if _, err := NewLessonFile(folder); err != nil {
			t.Fatal(err)
		}
	}
	if lessons, problems := LoadAtlas(folder); len(lessons) != len(builtIn(t))+2 || len(problems) > 0 {
		t.Errorf("%d lessons, and problems %v", len(lessons), problems)
	}
}

func FuzzParseLesson(f *testing.F) {
	f.Add(template)
	f.Add(lessonHead + "[recording]\nfile = 'demo'\nat = 1\np = [-200, -100]")
	f.Fuzz(func(t *testing.T, text string) {
		if lesson, err := ParseLesson([]byte(text)); err == nil && (lesson.Title == "" || (lesson.Synthetic == nil) == (lesson.Recording == nil)) {
			t.Errorf("accepted %+v", lesson)
		}
	})
}
