#!/bin/sh
# Usage: go.sh ARGUMENT...
# Runs the system's Go if it can build this module, and otherwise a pinned one in .cache.
set -eu
here=$(dirname "$0")
project=$(cd "$here/../.." && pwd)
own="$project/.cache/go"

if [ ! -d "$own" ]; then
	wanted=$(sed -n 's/^go //p' "$project/go.mod")
	have=$(cd "$project" && go env GOVERSION 2>/dev/null | sed 's/^go//; s/[^0-9.].*//')
	if [ -n "$have" ] && [ "$(printf '%s\n' "$wanted" "$have" | sort -V | head -n 1)" = "$wanted" ]; then
		exec go "$@"
	fi
	echo "Go $wanted or later is needed, and this system has ${have:-none}." >&2
	sh "$here/fetch.sh" go "$(uname -sm | tr 'A-Z ' 'a-z-' | sed 's/x86_64/amd64/; s/aarch64/arm64/')" "$own"
	chmod -R a+x "$own/go/bin" "$own/go/pkg/tool"
fi
GOROOT="$own/go" PATH="$own/go/bin:$PATH" exec go "$@"
