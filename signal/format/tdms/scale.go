package tdms

import (
	"fmt"
	"slices"
)

const maxScales, maxCoefficients = 16, 32

// scaleCount returns the number of scales, which not every writer states.
func (o *object) scaleCount() float64 {
	count := 0
	for i := range maxScales {
		if o.text(fmt.Sprintf("NI_Scale[%d]_Scale_Type", i)) != "" {
			count = i + 1
		}
	}
	return o.number("NI_Number_Of_Scales", float64(count))
}

// ownScales returns the object if its own properties define scales, and otherwise nil.
func (o *object) ownScales() *object {
	if o.scaleCount() > 0 {
		return o
	}
	return nil
}

// scale returns the function from a channel's stored numbers to its values. It
// reports false for a kind of scale that we do not know, such as a thermocouple's.
func (o *object) scale() (func(float64) float64, bool) {
	var chain [][]float64 // polynomials, the last to apply first
	index := o.scaleCount() - 1
	for o.text("NI_Scaling_Status") != "scaled" && index >= 0 && index < maxScales && len(chain) < maxScales {
		prefix := fmt.Sprintf("NI_Scale[%d]_", int(index))
		kind := o.text(prefix + "Scale_Type")
		if kind == "" { // the acquisition's own numbers
			break
		}
		coefficients := o.coefficients(prefix+kind, kind)
		if coefficients == nil {
			return func(stored float64) float64 { return stored }, false
		}
		chain, index = append(chain, coefficients), o.number(prefix+kind+"_Input_Source", -1)
	}
	return func(value float64) float64 {
		for _, coefficients := range slices.Backward(chain) {
			sum := 0.0
			for _, coefficient := range slices.Backward(coefficients) {
				sum = sum*value + coefficient
			}
			value = sum
		}
		return value
	}, true
}

// coefficients returns a scale as a polynomial, lowest power first, or nil.
func (o *object) coefficients(prefix, kind string) (coefficients []float64) {
	switch kind {
	case "Linear":
		return []float64{o.number(prefix+"_Y_Intercept", 0), o.number(prefix+"_Slope", 1)}
	case "Polynomial":
		for i := 0; i < maxCoefficients && float64(i) < o.number(prefix+"_Coefficients_Size", 4); i++ {
			coefficients = append(coefficients, o.number(fmt.Sprintf("%s_Coefficients[%d]", prefix, i), 0))
		}
	}
	return coefficients
}
