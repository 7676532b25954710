// Package device reads ECG from a board on a serial port.
//
// A [Link] finds the baud rate and protocol, passes on samples as they come,
// turns an unplugged or silent port into a gap, and reconnects by itself.
// Package wire holds the protocols, and package board a simulated board.
package device
