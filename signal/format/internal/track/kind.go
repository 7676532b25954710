package track

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Kind is what a channel's name says about its content.
type Kind int

// The kinds of name.
const (
	Unknown Kind = iota // a name that means nothing to us
	Generic             // a mere number, such as "Channel 2"
	ECG
	Other // known to be something else
)

var (
	ecgWord  = regexp.MustCompile(`ecg|ekg|einthoven|[eé]le[ck]tro[ck]ardio|心电|心電|экг`)
	leadName = regexp.MustCompile(`^(lead|mod\.?|ableitung)?[ _-]*` +
		`((ml|d)?i{1,3}|-?av[rlf]|m?v[1-9]?r?|mcl[1-6]?|ml[1-6]|c[cms][1-6]|v[xyz]|a[is]|es)([ _-]+ref)?$`)
	genericName = regexp.MustCompile(`^(ch|chan|channel|kanal|canal|lead|sig|signal|col|column|value|data|raw|` +
		`voltage|amplitude|untitled|holter|ai|adc|exg)?[ _#.-]*\d*$`)
	otherWords = wordSet(`eeg eog emg egg eda gsr rsp resp respiration respiratory breath breathing pleth ppg bvp spo sao
		abp pap cvp icp nibp pressure temp temperature acc accel accelerometer accx accy accz gyro gyroscope
		hr bpm pulse rr ibi hrv co etco flow airflow snore angle sound pcg
		marker markers event events trigger status annotation annotations label labels class battery activity
		quality peak peaks rate leadoff`)
	// weakWords name another signal by themselves, but only qualify an ECG: "ECG thorax", "ECG BP filtered".
	weakWords = wordSet(`art bp thor thorax abdo abdomen position light`)
)

// KindOf judges a channel by its name.
func KindOf(name string) Kind {
	name = strings.ToLower(strings.TrimSpace(name))
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	switch {
	case slices.ContainsFunc(words, func(word string) bool { return otherWords[word] }):
		return Other
	case ecgWord.MatchString(name) || leadName.MatchString(name):
		return ECG
	case slices.ContainsFunc(words, func(word string) bool { return weakWords[word] }):
		return Other
	case genericName.MatchString(name):
		return Generic
	}
	return Unknown
}

// PreferNamedECG marks every other track as no ECG, once any track is named as one.
// It suits formats that hold whatever a laboratory cared to log.
func PreferNamedECG(tracks []Track) {
	named := func(t Track) bool { return !t.NotECG && KindOf(t.Name) == ECG }
	if !slices.ContainsFunc(tracks, named) {
		return
	}
	for i := range tracks {
		tracks[i].NotECG = !named(tracks[i])
	}
}
