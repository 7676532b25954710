#!/bin/sh
# Usage: need.sh PACKAGE...
# Installs the Debian packages that are missing, saying so first. Elsewhere it leaves that to the user.
set -eu

command -v apt-get >/dev/null || exit 0
missing=
for package; do
	dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing missing packages with apt-get:$missing" >&2
as_root=
if [ "$(id -u)" != 0 ]; then
	command -v sudo >/dev/null || { echo "That needs root. Run as root: apt-get install$missing" >&2; exit 1; }
	as_root=sudo
fi
$as_root apt-get update -qq >&2
# shellcheck disable=SC2086 # one word a package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >&2
