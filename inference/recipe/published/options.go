package published

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// options reads a card's recipe options, and gathers what is wrong with them.
type options struct {
	given map[string]string
	known []string
	err   error
}

func (o *options) text(name, fallback string) string {
	o.known = append(o.known, name)
	if value, ok := o.given[name]; ok {
		return value
	}
	return fallback
}

func (o *options) whole(name string, fallback, least, most int) int {
	value, err := strconv.Atoi(o.text(name, strconv.Itoa(fallback)))
	if err != nil || value < least || value > most {
		o.refuse(name, fmt.Sprintf("a whole number from %d to %d", least, most))
		return fallback
	}
	return value
}

func (o *options) number(name string, fallback float64) float64 {
	value, err := strconv.ParseFloat(o.text(name, fmt.Sprint(fallback)), 64)
	if err != nil {
		o.refuse(name, "a number")
		return fallback
	}
	return value
}

func (o *options) flag(name string) bool {
	value, err := strconv.ParseBool(o.text(name, "false"))
	if err != nil {
		o.refuse(name, "true or false")
	}
	return value
}

func (o *options) refuse(name, wanted string) {
	o.err = errors.Join(o.err, fmt.Errorf("option %s must be %s, not %q", name, wanted, o.given[name]))
}

// check returns err together with every bad value, or else names an option that was never read.
func (o *options) check(err error) error {
	if err = errors.Join(o.err, err); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(o.given)) {
		if !slices.Contains(o.known, name) {
			return fmt.Errorf("no option is named %q: there are %s", name, strings.Join(o.known, ", "))
		}
	}
	return nil
}
