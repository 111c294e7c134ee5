// Package cli is the command line's front door to the core: flags in, one job, and
// results out. docs/commands.md describes the commands.
//
// It is exported for cmd/phraselab, and may change. Other programs use package core.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"phraselab/internal/version"
)

// A Program is the command phraselab.
type Program struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer

	// Serve and WriteSite do the work of the commands serve and site, which is not
	// the core's. Data is a folder of examples, or "". Each command is offered only
	// if its function is there.
	Serve     func(ctx context.Context, address, data string) error
	WriteSite func(ctx context.Context, folder, data string) error
}

// Exit statuses.
const (
	exitFailed = 1 // bad input, or a file that cannot be read or written
	exitUsage  = 2 // bad flags or arguments
)

// Run runs the command that the arguments name, and returns its exit status. The
// arguments do not include the program's own name.
func (p Program) Run(args []string) int {
	started := false // errors before this come from parsing the command
	root := &cobra.Command{
		Use:              "phraselab",
		Short:            "Build and prune phrase tables, and test machine-translation results",
		Version:          version.String,
		SilenceErrors:    true,
		SilenceUsage:     true,
		PersistentPreRun: func(*cobra.Command, []string) { started = true },
	}
	root.PersistentFlags().Bool("help", false, "show this help") // so that -h stays free for filter-pt's meaning
	root.CompletionOptions.HiddenDefaultCmd = true
	root.AddCommand(p.commands()...)
	root.SetArgs(append([]string{}, args...)) // for nil, cobra would read the process's own
	root.SetIn(p.Stdin)
	root.SetOut(p.Stdout)
	root.SetErr(p.Stderr)

	cmd, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	fmt.Fprintln(p.Stderr, "phraselab:", err)
	if !started || errors.As(err, new(usageError)) {
		fmt.Fprintf(p.Stderr, "See “%s --help”.\n", cmd.CommandPath())
		return exitUsage
	}
	return exitFailed
}

func (p Program) commands() []*cobra.Command {
	commands := []*cobra.Command{
		tokenizeCommand(),
		alignCommand(),
		extractCommand(),
		flexibilityCommand(),
		pruneCommand(),
		noiseCommand(),
		glossaryCommand(),
		lmCommand(),
		translateCommand(),
		tuneCommand(),
		sweepCommand(),
		compareCommand(),
	}
	if p.Serve != nil {
		commands = append(commands, serveCommand(p.Serve))
	}
	if p.WriteSite != nil {
		commands = append(commands, siteCommand(p.WriteSite))
	}
	return commands
}

// A usageError is a fault in the command itself, not in its files.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// asUsage marks an error, if there is one, as a fault in the command.
func asUsage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}
