package signal

// Annotation is a label stored with a record, in WFDB's vocabulary.
type Annotation struct {
	Sample int
	// Symbol is a WFDB mnemonic: "N" or "V" for beats, "+" for a change of
	// rhythm, `"` for a note.
	Symbol                   string
	Text                     string // a note, or a rhythm such as "(AFIB"
	Subtype, Channel, Number int
}

// Class returns the class of a beat annotation, and false for any other kind.
func (a Annotation) Class() (Class, bool) {
	switch a.Symbol {
	case "N", "L", "R", "B", "e", "j", "n":
		return N, true
	case "A", "a", "J", "S":
		return S, true
	case "V", "E", "r":
		return V, true
	case "F":
		return F, true
	case "/", "f", "Q", "?":
		return Q, true
	}
	return 0, false
}

// AnnotatedBeats returns the beats among annotations that lie inside a record of the given length.
func AnnotatedBeats(annotations []Annotation, length int) []Beat {
	var beats []Beat
	for _, annotation := range annotations {
		if class, ok := annotation.Class(); ok && annotation.Sample >= 0 && annotation.Sample < length {
			beats = append(beats, Beat{Sample: annotation.Sample, Class: class})
		}
	}
	return beats
}

// BeatAnnotations writes each beat as an annotation whose symbol is its class letter.
func BeatAnnotations(beats []Beat) []Annotation {
	annotations := make([]Annotation, len(beats))
	for i, beat := range beats {
		annotations[i] = Annotation{Sample: beat.Sample, Symbol: beat.Class.String()}
	}
	return annotations
}
