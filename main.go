// Command ecglens is ECG Lens, a desktop ECG workstation.
package main

import (
	"os"

	"ecglens/app/cli"
	"ecglens/ui"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr, ui.Run))
}
