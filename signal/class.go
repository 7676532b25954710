package signal

import (
	"fmt"
	"strings"
)

// Class is one of the five beat classes of ANSI/AAMI EC57.
type Class uint8

// The classes, in the order of every probability vector and confusion matrix.
const (
	N Class = iota // normal, bundle branch block or escape beat from above the ventricles
	S              // supraventricular ectopic
	V              // ventricular ectopic
	F              // fusion of a ventricular and a normal beat
	Q              // paced or unclassifiable
)

// NumClasses is the number of beat classes.
const NumClasses = 5

const classLetters = "NSVFQ"

// Classes lists every class in order.
func Classes() []Class { return []Class{N, S, V, F, Q} }

// String returns the class's letter.
func (c Class) String() string {
	if c >= NumClasses {
		return "?"
	}
	return classLetters[c : c+1]
}

// Description names the class in plain words.
func (c Class) Description() string {
	return [NumClasses]string{"Normal", "Supraventricular", "Ventricular", "Fusion", "Paced or unknown"}[min(c, Q)]
}

// ParseClass reads a class letter in either case.
func ParseClass(letter string) (Class, error) {
	index := strings.Index(classLetters, strings.ToUpper(letter))
	if len(letter) != 1 || index < 0 {
		return 0, fmt.Errorf("%q is no beat class: use N, S, V, F or Q", letter)
	}
	return Class(index), nil
}

// MarshalText stores a class as its letter.
func (c Class) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a class letter.
func (c *Class) UnmarshalText(text []byte) (err error) {
	*c, err = ParseClass(string(text))
	return err
}
