#!/bin/sh
# Usage: fetch.sh WHAT PLATFORM FOLDER
# Downloads a wheel that wheels.txt pins, checks it, and unpacks it as FOLDER.
set -eu
here=$(dirname "$0")
what=$1 platform=$2 folder=$3

pin=$(grep "^$what  *$platform " "$here/wheels.txt") ||
	{ echo "No download of $what is pinned for $platform: see docs/install.md." >&2; exit 1; }
# shellcheck disable=SC2086 # split into its columns
set -- $pin
python3 -m pip --version >/dev/null 2>&1 || sh "$here/need.sh" python3-pip ca-certificates

echo "Downloading $3 for $platform with pip, into $folder" >&2
work="$folder.part"
rm -rf "$work"
mkdir -p "$work"
python3 -m pip download --quiet --disable-pip-version-check --no-deps --only-binary=:all: \
	--platform "$4" --python-version "${6#cp}" --dest "$work" "$3" >&2
sum=$(python3 -c 'import hashlib, sys; print(hashlib.sha256(sys.stdin.buffer.read()).hexdigest())' <"$(ls "$work"/*.whl)")
[ "$sum" = "$5" ] || { echo "The download of $3 has SHA-256 $sum, not the pinned $5." >&2; exit 1; }
python3 -m zipfile -e "$work"/*.whl "$work/unpacked"
rm -rf "$folder"
mv "$work/unpacked" "$folder"
rm -rf "$work"
