package score

import (
	"math"

	"ecglens/signal"
)

// Confusion counts beats by reference and found class. Its measures are
// fractions, and NaN where there is nothing to divide by.
type Confusion struct {
	Counts [signal.NumClasses][signal.NumClasses]int // [reference][found]
	Missed [signal.NumClasses]int                    // undetected, by reference class
	Extra  [signal.NumClasses]int                    // detections of no beat, by found class
}

// Tally counts the pairs that Match made from the same beats.
func Tally(pairs []Pair, reference, found []signal.Beat) Confusion {
	var c Confusion
	for _, pair := range pairs {
		switch {
		case pair.Found == None:
			c.Missed[reference[pair.Reference].Class]++
		case pair.Reference == None:
			c.Extra[found[pair.Found].Class]++
		default:
			c.Counts[reference[pair.Reference].Class][found[pair.Found].Class]++
		}
	}
	return c
}

// Add pools another record's counts with these.
func (c *Confusion) Add(other Confusion) {
	for row := range c.Counts {
		c.Missed[row] += other.Missed[row]
		c.Extra[row] += other.Extra[row]
		for column, count := range other.Counts[row] {
			c.Counts[row][column] += count
		}
	}
}

// Reference returns the number of reference beats of a class, missed ones included.
func (c Confusion) Reference(class signal.Class) int {
	return sum(c.Counts[class]) + c.Missed[class]
}

// claimed counts the beats labelled class, less those that EC57 excuses:
// reference F and Q for V, and reference Q for S.
func (c Confusion) claimed(class signal.Class) int {
	total := c.Extra[class]
	for _, row := range signal.Classes() {
		excused := (class == signal.V && row == signal.F) || ((class == signal.V || class == signal.S) && row == signal.Q)
		if !excused {
			total += c.Counts[row][class]
		}
	}
	return total
}

// Sensitivity (Se) is the share of a class's reference beats that got its label.
func (c Confusion) Sensitivity(class signal.Class) float64 {
	return ratio(c.Counts[class][class], c.Reference(class))
}

// Predictivity (+P) is the share of a class's labels that are right.
func (c Confusion) Predictivity(class signal.Class) float64 {
	return ratio(c.Counts[class][class], c.claimed(class))
}

// F1 is the harmonic mean of Se and +P.
func (c Confusion) F1(class signal.Class) float64 {
	return ratio(2*c.Counts[class][class], c.Reference(class)+c.claimed(class))
}

// MacroF1 is the mean F1 of the given classes, or of all. Classes with no reference beat are left out.
func (c Confusion) MacroF1(classes ...signal.Class) float64 {
	if len(classes) == 0 {
		classes = signal.Classes()
	}
	total, present := 0.0, 0.0
	for _, class := range classes {
		if c.Reference(class) > 0 {
			total, present = total+c.F1(class), present+1
		}
	}
	return total / present
}

// Accuracy is the share of beats labelled rightly. Missed and extra beats count as wrong.
func (c Confusion) Accuracy() float64 {
	right := 0
	for class := range c.Counts {
		right += c.Counts[class][class]
	}
	return ratio(right, c.Paired()+sum(c.Missed)+sum(c.Extra))
}

// OneAgainstRestAccuracy is the mean, over the classes, of the accuracy in
// telling each from all others. Papers often report it as "accuracy", and it is always higher.
func (c Confusion) OneAgainstRestAccuracy(classes ...signal.Class) float64 {
	wrong := 0
	for _, class := range classes {
		wrong += c.Reference(class) + c.Extra[class] - 2*c.Counts[class][class]
		for _, row := range c.Counts {
			wrong += row[class]
		}
	}
	return 1 - ratio(wrong, len(classes)*(c.Paired()+sum(c.Missed)+sum(c.Extra)))
}

// Paired returns the number of reference beats that were detected.
func (c Confusion) Paired() int {
	total := 0
	for _, row := range c.Counts {
		total += sum(row)
	}
	return total
}

// Detection returns the Se and +P of QRS detection, whatever the labels.
func (c Confusion) Detection() (sensitivity, predictivity float64) {
	return ratio(c.Paired(), c.Paired()+sum(c.Missed)), ratio(c.Paired(), c.Paired()+sum(c.Extra))
}

func sum(counts [signal.NumClasses]int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}

func ratio(part, whole int) float64 {
	if whole == 0 {
		return math.NaN()
	}
	return float64(part) / float64(whole)
}
