// Package synth makes seeded two-lead ECGs (II and V1) with their true beat
// labels, rhythm labels and wave boundaries.
//
// It works in two steps. A model of the conduction system decides when the
// atria and the ventricles fire: the sinus node varies with breathing, a
// premature atrial beat resets it, a ventricular one does not, and an impulse
// that meets refractory tissue is blocked. Then each activation is drawn from
// an outline, with a QT interval that follows the rate.
//
// Samples are computed as they are read, so a long record costs only its list
// of beats, and one seed gives the same heart at every sampling rate.
//
// The outlines are textbook shapes. A result on them says nothing about
// accuracy on patients.
package synth
