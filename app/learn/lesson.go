// Package learn is the teaching side of the program, without widgets: lessons
// and their strips, beats measured and explained, the beat map and the quiz.
package learn

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/BurntSushi/toml"

	"ecglens/signal"
	"ecglens/signal/synth"
)

// LessonVersion is the newest lesson format that this release reads.
const LessonVersion = 1

// Lesson is one page of the atlas, as its file has it. It has either Synthetic or Recording.
type Lesson struct {
	Version int
	Title   string
	Group   string
	Summary string
	LookFor []string `toml:"look_for"`
	// Reason tells a student why the lesson's beat has its class. Without one the lesson stays out of the quiz.
	Reason    string
	Synthetic *Synthetic
	Recording *Recording

	// Path is the file of a teacher's own lesson, and empty for a built-in one.
	Path string `toml:"-"`
}

// Synthetic describes a strip for the synthesiser, in the units of 'ecglens synth'. Zero means the default.
type Synthetic struct {
	Rhythm, Lead string
	Seed         uint64
	HeartRate    float64 `toml:"heart_rate"`
	Prematurity  float64 // per cent
	QRSWidth     float64 `toml:"qrs_width"` // ms
	Noise        float64 // mV
}

// Options converts the description for synth.Make.
func (s Synthetic) Options() synth.Options {
	return synth.Options{
		Rhythm: s.Rhythm, Seed: s.Seed, HeartRate: s.HeartRate, Prematurity: s.Prematurity / 100, QRSWidth: s.QRSWidth / 1000, Noise: s.Noise,
	}
}

// Recording points to a beat in a file.
type Recording struct {
	// File is "demo" for the built-in recording, or a path. A relative one is looked
	// for beside the lesson and then in the data folder.
	File, Lead, Credit string
	Rate               float64 // Hz, for a file that states none
	// At and NormalAt are the seconds of the lesson's beat and of a normal one.
	At       *float64
	NormalAt *float64 `toml:"normal_at"`
	// Class overrides the file's annotations.
	Class *signal.Class
	// P, QRS and T are each empty, or an onset and an end in ms from the beat's peak.
	P, QRS, T []float64
}

// ParseLesson reads a lesson file and checks all that can be checked without opening its recording.
func ParseLesson(data []byte) (Lesson, error) {
	if !utf8.Valid(data) {
		return Lesson{}, errors.New("it is not UTF-8 text: save it again with that encoding")
	}
	// The version is read alone, since a newer format may not fit this one's fields.
	var header struct{ Version int }
	if _, err := toml.Decode(string(data), &header); err == nil && header.Version > LessonVersion {
		return Lesson{}, fmt.Errorf("it has version %d and this release reads up to %d: update ECG Lens", header.Version, LessonVersion)
	}
	var lesson Lesson
	meta, err := toml.Decode(string(data), &lesson)
	if err != nil {
		return Lesson{}, errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	}
	if unknown := meta.Undecoded(); len(unknown) > 0 {
		return Lesson{}, fmt.Errorf("%q is no key of a lesson: check its spelling, and that only a strip's keys come below [synthetic] or [recording]", unknown[0].String())
	}
	lesson.Title, lesson.Summary, lesson.Reason = oneLine(lesson.Title), oneLine(lesson.Summary), oneLine(lesson.Reason)
	return lesson, lesson.check()
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func (l Lesson) check() error {
	switch {
	case l.Version < 1:
		return errors.New("it must begin with the line: version = 1")
	case l.Title == "":
		return errors.New("it has no title")
	case (l.Synthetic == nil) == (l.Recording == nil):
		return errors.New("it needs one strip: either a [synthetic] or a [recording] section")
	case l.Recording != nil:
		return l.Recording.check()
	case l.Synthetic.Rhythm == "":
		return errors.New("[synthetic] names no rhythm: 'ecglens synth --list' shows them")
	}
	_, err := l.Synthetic.Strip()
	return err
}

func (r Recording) check() error {
	if r.File == "" || r.At == nil {
		return errors.New(`[recording] needs "file", and "at" with the beat's time in seconds`)
	}
	const farthest = 1000 // ms
	for i, wave := range [][]float64{r.P, r.QRS, r.T} {
		if len(wave) > 0 && !(len(wave) == 2 && -farthest <= wave[0] && wave[0] < wave[1] && wave[1] <= farthest) {
			return fmt.Errorf("%q must be an onset and a later end, within %d ms of the beat's peak, such as [-40, 50]", []string{"p", "qrs", "t"}[i], farthest)
		}
	}
	return nil
}

// Strip makes or reads the lesson's ECG.
func (l Lesson) Strip() (*Strip, error) {
	if l.Synthetic != nil {
		return l.Synthetic.Strip()
	}
	return l.Recording.strip(l.Path)
}
