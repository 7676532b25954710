package assets

import "embed"

// Models holds the built-in models as models/ID.onnx with the card models/ID.json.
//
//go:embed models
var Models embed.FS
