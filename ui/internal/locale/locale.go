// Package locale keeps Fyne from logging an error at every start, subcommands
// too, under the C.UTF-8 locale of servers and containers.
//
// Fyne reads the locale in an init function. Go initialises packages in the
// order of their import paths where it can, so importing this one gets there first.
package locale

import (
	"os"
	"strings"
)

func init() {
	if os.Getenv("LANGUAGE") != "" {
		return
	}
	for _, variable := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} {
		if strings.HasPrefix(os.Getenv(variable), "C.") {
			_ = os.Setenv("LANGUAGE", "en") // failing costs only that log line
		}
	}
}
