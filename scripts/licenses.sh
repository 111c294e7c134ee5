#!/bin/sh
# Prints the licences of the libraries that are built into the program and the page.
set -eu

show() {
	printf '\n===== %s =====\n\n' "$1"
	cat "$2"
}

echo "PhraseLab includes these libraries, under their own terms."
modules='{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}'
{
	echo "Go $(go env GOROOT)"
	echo "morphdom node_modules/morphdom"
	go list -deps -f "$modules" ./cmd/phraselab
	GOOS=js GOARCH=wasm go list -deps -f "$modules" ./wasm
} | sort -u | while read -r name dir; do
	for file in "$dir"/LICENSE* "$dir"/COPYING; do
		if [ -f "$file" ]; then
			show "$name" "$file"
		fi
	done
done
