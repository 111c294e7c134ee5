// Phraselab prunes phrase tables by statistical significance, and serves the
// page that does the same in a browser. See docs/commands.md.
package main

import (
	"io"
	"os"

	"phraselab/core/cli"
	"phraselab/server"
)

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// run joins the core's commands and the server's.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	site := server.Site{Stdout: stdout, Stderr: stderr}
	program := cli.Program{Stdin: stdin, Stdout: stdout, Stderr: stderr, Serve: site.Serve, WriteSite: site.Write}
	return program.Run(args)
}
