// Package qrs finds heartbeats in one ECG lead, as a stream or over a whole record.
//
// Samples are filtered and resampled to 125 Hz, and every burst of slope
// becomes a candidate, which is then accepted or rejected. No step depends on
// the signal's polarity, unit or offset. docs/detection.md has the method and
// its measured accuracy.
package qrs
