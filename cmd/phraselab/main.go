// Phraselab prunes phrase tables by statistical significance, and serves the
// page that does the same in a browser. See docs/commands.md.
package main

import (
	"os"

	"phraselab/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
