#!/bin/sh
# Makes sure that the browser tests will find a Chromium.
set -eu

for name in ${PHRASELAB_CHROMIUM:+"$PHRASELAB_CHROMIUM"} chromium chromium-browser google-chrome google-chrome-stable; do
	if command -v "$name" >/dev/null; then
		exit 0
	fi
done

if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
	apt-get update -q
	DEBIAN_FRONTEND=noninteractive exec apt-get install -qy --no-install-recommends chromium fonts-dejavu-core
fi

echo "The browser tests need Chromium or Chrome. Install it (on Debian: sudo apt-get install chromium)," >&2
echo "or set PHRASELAB_CHROMIUM to its program." >&2
exit 1
