#!/bin/sh
# Runs a Go test that was built for WebAssembly. Go's runner fails when the
# environment is larger than a few kilobytes, so pass on only what tests read.
exec env -i PATH="$PATH" PHRASELAB_SHARED="${PHRASELAB_SHARED:-}" "$(go env GOROOT)/lib/wasm/go_js_wasm_exec" "$@"
