// Command trace serves the detector to its trainer, ecgtrain.detector.
//
//	trace WEIGHTS
//
// All numbers on stdin and stdout are little-endian float32. A request is the rate, the
// number of samples, 1 or 0 for whether looks are wanted, and the samples. The reply is two
// tables, each preceded by its numbers of rows and columns: the beats (sample, confidence),
// and the looks (sample, strength, odds, 1 if there is context, shape inputs, context inputs).
package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"log"
	"os"

	"ecglens/signal/qrs"
)

// lookColumns has room for the four leading values and both networks' inputs.
const lookColumns = 4 + qrs.ShapeInputs + qrs.ContextInputs

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: trace WEIGHTS")
	}
	weights, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	tracer, err := qrs.NewTracer(weights)
	for in := bufio.NewReader(os.Stdin); err == nil; {
		err = serve(tracer, in, os.Stdout)
	}
	if !errors.Is(err, io.EOF) {
		log.Fatal(err)
	}
}

func serve(tracer qrs.Tracer, in io.Reader, out io.Writer) error {
	var request struct{ Rate, Length, WantLooks float32 }
	if err := binary.Read(in, binary.LittleEndian, &request); err != nil {
		return err
	}
	samples := make([]float32, int(request.Length))
	if err := binary.Read(in, binary.LittleEndian, samples); err != nil {
		return err
	}
	var beats, looks []float32
	var visit func(qrs.Look)
	if request.WantLooks != 0 {
		visit = func(look qrs.Look) { looks = appendLook(looks, look) }
	}
	detections, err := tracer.Trace(samples, float64(request.Rate), visit)
	if err != nil {
		return err
	}
	for _, d := range detections {
		beats = append(beats, float32(d.Sample), d.Confidence)
	}
	return errors.Join(writeTable(out, beats, 2), writeTable(out, looks, lookColumns))
}

func appendLook(table []float32, look qrs.Look) []float32 {
	row := [lookColumns]float32{float32(look.Sample), look.Strength, look.Odds}
	if look.Context != nil {
		row[3] = 1
	}
	copy(row[4:], look.Shape)
	copy(row[4+qrs.ShapeInputs:], look.Context)
	return append(table, row[:]...)
}

func writeTable(out io.Writer, values []float32, columns int) error {
	if err := binary.Write(out, binary.LittleEndian, []float32{float32(len(values) / columns), float32(columns)}); err != nil {
		return err
	}
	return binary.Write(out, binary.LittleEndian, values)
}
