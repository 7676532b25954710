// Package imaging turns one heartbeat into a matrix: recurrence plots, the
// rainbow code, wavelet and Fourier pictures, Gramian and Markov fields.
//
// Matrices are row-major float32, and each transform fills a dst of the length
// it states. Inputs hold no gaps. A transform's type owns reusable work space,
// so a value serves one goroutine unless its comment says otherwise.
package imaging
