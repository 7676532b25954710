package matlab

import (
	"bytes"
	"strings"

	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/track"
)

// variable is a two-dimensional array, or a list of texts, found at any depth of a file.
type variable struct {
	owner         *structure // nil at the top level
	name          string
	rows, columns int
	number        packed.Number
	data          []byte // by columns
	texts         []string
}

func (v *variable) isNumeric() bool { return v.number.Size > 0 }

// length and width take the longer side for time.
func (v *variable) length() int { return max(v.rows, v.columns) }
func (v *variable) width() int  { return min(v.rows, v.columns) }

// title is the variable's name, or its structure's where that says more, as in ecg.data.
func (v *variable) title() string {
	if v.owner != nil && track.KindOf(v.name) == track.Generic {
		if kind := track.KindOf(v.owner.name); kind == track.ECG || kind == track.Other {
			return v.owner.name
		}
	}
	return v.name
}

// at returns a value by its place in the file's order.
func (v *variable) at(index int) float64 { return v.number.Decode(v.data[index*v.number.Size:]) }

// first returns up to count values in the file's order.
func (v *variable) first(count int) []float64 {
	values := make([]float64, min(count, v.rows*v.columns))
	for i := range values {
		values[i] = v.at(i)
	}
	return values
}

func (v *variable) channel(index int) packed.Channel {
	size := v.number.Size
	if v.rows >= v.columns {
		return packed.Strided(bytes.NewReader(v.data), v.number, int64(index*v.rows*size), size)
	}
	return packed.Strided(bytes.NewReader(v.data), v.number, int64(index*size), v.rows*size)
}

// trim cuts a truncated array to its whole columns, or its first column to what is there.
func (v *variable) trim() {
	values := len(v.data) / v.number.Size
	if v.rows == 0 || v.columns == 0 {
		v.rows, v.columns = 0, 0
	} else if v.columns = min(v.columns, values/v.rows); v.columns == 0 {
		v.rows, v.columns = values, min(values, 1)
	}
}

const mostCharacters = 1 << 16

// asText turns an array of characters into a text a row.
func (v *variable) asText() {
	for row := 0; row < v.rows && v.rows*v.columns <= mostCharacters; row++ {
		text := make([]rune, v.columns)
		for column := range text {
			text[column] = rune(v.at(column*v.rows + row))
		}
		v.texts = append(v.texts, strings.Trim(string(text), " \x00"))
	}
	v.number = packed.Number{}
}
