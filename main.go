// Command ecglens is ECG Lens, a desktop ECG workstation.
package main

import (
	"errors"
	"os"

	"ecglens/app/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr, func(cli.Launch) error {
		return errors.New("this build has no window")
	}))
}
