#!/bin/sh
# Usage: notices.sh RUNTIME_FOLDER
# Prints the licences of everything that a built program contains.
set -eu
go="sh $(dirname "$0")/go.sh"

section() {
	printf '\n\n======== %s ========\n\n' "$1"
	cat "$2"
}

echo "ECG Lens contains the following work of others."
section "Databases behind the models and the demo" docs/credits.md
$go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' . | sort -u |
	while read -r module folder; do
		find "$folder" -maxdepth 3 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) \
			! -name '*.go' | sort | while read -r file; do section "$module${file#"$folder"}" "$file"; done
	done
section "Go" "$($go env GOROOT)/LICENSE"
section "ONNX Runtime" "$1/LICENSE"
section "ONNX Runtime's own notices" "$1/ThirdPartyNotices.txt"
