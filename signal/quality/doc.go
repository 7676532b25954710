// Package quality finds a lead's beats together with the stretches that have none for a
// reason: gaps, a dead lead, noise, and ventricular flutter. It also grades a few
// seconds of signal, and picks the lead that reads best.
//
// Like detection, nothing here depends on the signal's polarity or unit.
package quality
