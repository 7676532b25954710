// Package signal holds the plain data that every other package shares:
// records, leads, beats, classes, annotations and events.
//
// Positions are sample numbers from 0. Voltages are float32 millivolts, and a
// sample that was not recorded (a gap) is NaN.
package signal
