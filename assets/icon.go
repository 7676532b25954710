package assets

import _ "embed"

// Icon is the program's icon as a 256 x 256 PNG, rendered from icon.svg.
//
//go:embed icon.png
var Icon []byte
