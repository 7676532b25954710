package assets

import "embed"

// Lessons holds the atlas as lessons/*.toml, in the order of their names. docs/teaching.md gives the format.
//
//go:embed lessons
var Lessons embed.FS
