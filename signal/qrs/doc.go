// Package qrs finds heartbeats in one ECG lead, as a stream or over a whole record.
//
// Samples are filtered and resampled to 125 Hz (resampler), and every burst of slope
// becomes a candidate (trace). One small network scores its shape, and a second weighs
// that against the beats before and the candidates after it (judge). No step depends on
// the signal's polarity, unit or offset.
//
// The weights fit these exact inputs: after changing any step before the networks, train
// them again. docs/detection.md has the method, the command and the measured accuracy.
package qrs
