package ort

import (
	"errors"
	"fmt"
	"runtime"
	"slices"

	onnx "github.com/yalue/onnxruntime_go"
)

// Port is an input or output of a model. A size of -1 is free.
type Port struct {
	Name  string
	Shape []int
}

// Tensor is a row-major array.
type Tensor struct {
	Shape []int
	Data  []float32
}

// Session is a loaded model. Run uses one thread and may be called from
// several goroutines. The garbage collector frees the session.
type Session struct {
	Inputs, Outputs []Port
	session         *onnx.DynamicAdvancedSession
}

// NewSession loads the bytes of an ONNX file whose inputs and outputs are all float32 tensors.
func NewSession(model []byte) (*Session, error) {
	if err := Start(); err != nil {
		return nil, err
	}
	if len(model) == 0 {
		return nil, errors.New("the ONNX file is empty")
	}
	inputInfo, outputInfo, err := onnx.GetInputOutputInfoWithONNXData(model)
	if err != nil {
		return nil, fmt.Errorf("ONNX Runtime cannot read the model: %w", err)
	}
	inputs, inputErr := ports(inputInfo)
	outputs, outputErr := ports(outputInfo)
	if err := errors.Join(inputErr, outputErr); err != nil {
		return nil, err
	}
	options, err := onnx.NewSessionOptions()
	if err != nil {
		return nil, err
	}
	defer func() { _ = options.Destroy() }()
	// Callers spread batches over the cores; a thread pool here would only spin.
	if err := errors.Join(options.SetIntraOpNumThreads(1), options.SetInterOpNumThreads(1)); err != nil {
		return nil, err
	}
	inner, err := onnx.NewDynamicAdvancedSessionWithONNXData(model, names(inputs), names(outputs), options)
	if err != nil {
		return nil, fmt.Errorf("ONNX Runtime cannot load the model: %w", err)
	}
	session := &Session{Inputs: inputs, Outputs: outputs, session: inner}
	runtime.AddCleanup(session, func(inner *onnx.DynamicAdvancedSession) { _ = inner.Destroy() }, inner)
	return session, nil
}

// Output returns the index of the output with that name, or -1.
func (s *Session) Output(name string) int { return slices.Index(names(s.Outputs), name) }

// Run computes every output, in the order of Outputs, from tensors in the order of Inputs.
func (s *Session) Run(inputs ...Tensor) ([]Tensor, error) {
	defer runtime.KeepAlive(s)
	values := make([]onnx.Value, len(inputs)+len(s.Outputs))
	defer destroy(values)
	for i, input := range inputs {
		value, err := onnx.NewTensor(convert[int64](input.Shape), input.Data)
		if err != nil {
			return nil, err
		}
		values[i] = value
	}
	results := values[len(inputs):]
	if err := s.session.Run(values[:len(inputs)], results); err != nil {
		return nil, err
	}
	outputs := make([]Tensor, len(results))
	for i, result := range results {
		tensor, ok := result.(*onnx.Tensor[float32])
		if !ok {
			return nil, fmt.Errorf("output %q is not a float32 tensor", s.Outputs[i].Name)
		}
		// The binding has already copied the values into Go's memory.
		outputs[i] = Tensor{Shape: convert[int](tensor.GetShape()), Data: tensor.GetData()}
	}
	return outputs, nil
}

func destroy(values []onnx.Value) {
	for _, value := range values {
		if value != nil {
			_ = value.Destroy()
		}
	}
}

func ports(infos []onnx.InputOutputInfo) ([]Port, error) {
	found := make([]Port, len(infos))
	for i, info := range infos {
		if info.OrtValueType != onnx.ONNXTypeTensor || info.DataType != onnx.TensorElementDataTypeFloat {
			return nil, fmt.Errorf("the model's %q is not a float32 tensor", info.Name)
		}
		found[i] = Port{Name: info.Name, Shape: convert[int](info.Dimensions)}
	}
	return found, nil
}

func names(ports []Port) []string {
	found := make([]string, len(ports))
	for i, port := range ports {
		found[i] = port.Name
	}
	return found
}

func convert[To, From int | int64](sizes []From) []To {
	converted := make([]To, len(sizes))
	for i, size := range sizes {
		converted[i] = To(size)
	}
	return converted
}
