#!/bin/sh
# Makes sure that the tests will find a program, such as a browser.
# Usage: need-program.sh SETTING DEBIAN-PACKAGE [OTHER-PROGRAM-NAME...]
set -eu

setting=$1
shift
for name in "$(printenv "$setting" || true)" "$@"; do
	if [ -n "$name" ] && command -v "$name" >/dev/null; then
		exit 0
	fi
done

if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
	apt-get update -q
	DEBIAN_FRONTEND=noninteractive exec apt-get install -qy --no-install-recommends "$1" fonts-dejavu-core
fi

echo "The tests need $1. Install it (on Debian: sudo apt-get install $1), or set $setting to its program." >&2
exit 1
