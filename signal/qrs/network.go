package qrs

import (
	_ "embed" // the weights
	"encoding/binary"
	"fmt"
	"sync"

	"ecglens/signal/dsp"
)

// The two networks' widths. ecgtrain/detector/network.py has the same.
const (
	shapeInputs   = 96
	shapeOutputs  = 16
	contextInputs = 80
	widestLayer   = 96
)

var (
	shapeWidths   = []int{shapeInputs, widestLayer, 48, shapeOutputs}
	contextWidths = []int{contextInputs, 64, 32, 1}
)

// trainedWeights is written by python -m ecgtrain.detector.train: for each layer its
// matrix by rows and then its biases, as little-endian float32.
//
//go:embed weights.bin
var trainedWeights []byte

var trained = sync.OnceValues(func() (*networks, error) { return parseNetworks(trainedWeights) })

// networks are the detector's learned parts. They are never changed, so detectors share them.
type networks struct {
	shape   perceptron // judges a candidate by the signal around it
	context perceptron // corrects those odds, given the beats before it and the candidates after
}

type layer struct{ matrix, bias []float32 }

// perceptron is dense layers with a rectifier between each two.
type perceptron []layer

// activations is the work space of one run.
type activations [3][widestLayer]float32

func parseNetworks(data []byte) (*networks, error) {
	values := make([]float32, weightCount(shapeWidths)+weightCount(contextWidths))
	if used, err := binary.Decode(data, binary.LittleEndian, values); err != nil || used != len(data) {
		return nil, fmt.Errorf("the detector's weights are %d bytes long, not %d", len(data), 4*len(values))
	}
	return &networks{
		shape:   newPerceptron(shapeWidths, values),
		context: newPerceptron(contextWidths, values[weightCount(shapeWidths):]),
	}, nil
}

func weightCount(widths []int) (count int) {
	for i, outputs := range widths[1:] {
		count += (widths[i] + 1) * outputs
	}
	return count
}

func newPerceptron(widths []int, values []float32) (p perceptron) {
	for i, outputs := range widths[1:] {
		size := widths[i] * outputs
		p = append(p, layer{matrix: values[:size], bias: values[size : size+outputs]})
		values = values[size+outputs:]
	}
	return p
}

// run returns the outputs, which lie in work.
func (p perceptron) run(inputs []float32, work *activations) []float32 {
	for i, layer := range p {
		outputs := work[i%2][:len(layer.bias)]
		dsp.MulVec(outputs, layer.matrix, inputs)
		dsp.AddScaled(outputs, 1, layer.bias)
		if i < len(p)-1 {
			negative := work[2][:len(outputs)]
			clear(negative)
			dsp.SortPairs(negative, outputs) // leaves max(0, output)
		}
		inputs = outputs
	}
	return inputs
}
