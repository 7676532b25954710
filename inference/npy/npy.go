// Package npy reads and writes NumPy's .npy files, in which tensors pass between Go and Python.
package npy

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"

	"ecglens/signal/format/atomicfile"
)

const magic = "\x93NUMPY\x01\x00"

// Element is a type that an array can hold.
type Element interface {
	float32 | float64 | int64 | uint8
}

func dtype[T Element]() string {
	switch any(*new(T)).(type) {
	case float32:
		return "<f4"
	case float64:
		return "<f8"
	case int64:
		return "<i8"
	}
	return "|u1"
}

// WriteHeader starts a row-major array whose values follow through WriteValues.
func WriteHeader[T Element](w io.Writer, shape ...int) error {
	var dimensions strings.Builder
	for _, size := range shape {
		fmt.Fprintf(&dimensions, "%d,", size)
	}
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", dtype[T](), &dimensions)
	// The values start on a multiple of 64 bytes.
	header += strings.Repeat(" ", 63-(len(magic)+2+len(header))%64) + "\n"
	_, err := w.Write(append(binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(header))), header...))
	return err
}

// WriteValues appends values to an array begun with WriteHeader.
func WriteValues[T Element](w io.Writer, values []T) error {
	return binary.Write(w, binary.LittleEndian, values)
}

// Write writes a whole row-major array.
func Write[T Element](w io.Writer, values []T, shape ...int) error {
	if count(shape) != len(values) {
		return fmt.Errorf("%d values do not fill an array of shape %v", len(values), shape)
	}
	if err := WriteHeader[T](w, shape...); err != nil {
		return err
	}
	return WriteValues(w, values)
}

// WriteFile writes an array to path, atomically.
func WriteFile[T Element](path string, values []T, shape ...int) error {
	return atomicfile.Write(path, func(w io.Writer) error { return Write(w, values, shape...) })
}

var headerPattern = regexp.MustCompile(`'descr': '([^']+)', 'fortran_order': False, 'shape': \(([\d, ]*)\).*\n`)

// ReadFile reads a row-major array of exactly the type T.
func ReadFile[T Element](path string) (values []T, shape []int, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	match := headerPattern.FindSubmatchIndex(data)
	if !strings.HasPrefix(string(data), magic) || match == nil {
		return nil, nil, fmt.Errorf("%s is no row-major .npy file", path)
	}
	if found := string(data[match[2]:match[3]]); found != dtype[T]() {
		return nil, nil, fmt.Errorf("%s holds %s, not %s", path, found, dtype[T]())
	}
	for field := range strings.FieldsSeq(strings.ReplaceAll(string(data[match[4]:match[5]]), ",", " ")) {
		size, sizeErr := strconv.Atoi(field)
		shape, err = append(shape, size), errors.Join(err, sizeErr)
	}
	data = data[match[1]:]
	values = make([]T, len(data)/binary.Size(*new(T)))
	if err != nil || len(values) != count(shape) {
		return nil, nil, fmt.Errorf("%s does not hold the values its shape declares", path)
	}
	_, err = binary.Decode(data, binary.LittleEndian, values)
	return values, shape, err
}

func count(shape []int) int {
	total := 1
	for _, size := range shape {
		total *= size
	}
	return total
}
