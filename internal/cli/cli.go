// Package cli is the command line: flags in, a call of the core, results out.
package cli

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"phraselab/internal/message"
	"phraselab/internal/version"
)

// Exit statuses.
const (
	exitFailed = 1 // bad input, or a file that cannot be read or written
	exitUsage  = 2 // bad flags or arguments
)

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

// Main runs a command and returns its exit status.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	started := false // errors before this come from parsing the command
	root := &cobra.Command{
		Use:              "phraselab",
		Short:            "Build and prune phrase tables, and test machine-translation results",
		Version:          version.String,
		SilenceErrors:    true,
		SilenceUsage:     true,
		PersistentPreRun: func(*cobra.Command, []string) { started = true },
	}
	// Declared here so that -h stays free for filter-pt's meaning.
	root.PersistentFlags().Bool("help", false, "show this help")
	root.CompletionOptions.HiddenDefaultCmd = true
	root.AddCommand(pruneCommand(), noiseCommand(), alignCommand(), extractCommand(), flexibilityCommand(), tokenizeCommand(),
		lmCommand(), translateCommand(), tuneCommand(), sweepCommand(), compareCommand(), serveCommand(), siteCommand())
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	cmd, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	fmt.Fprintln(stderr, "phraselab:", err)
	if !started || errors.As(err, new(usageError)) {
		fmt.Fprintf(stderr, "See “%s --help”.\n", cmd.CommandPath())
		return exitUsage
	}
	return exitFailed
}

func printNotices(w io.Writer, notices []message.Message) {
	for _, n := range notices {
		fmt.Fprintln(w, "Notice:", n)
	}
}

// formatFlag adds --format, for the reports of noise and sweep.
func formatFlag(cmd *cobra.Command, format *string) {
	cmd.Flags().StringVar(format, "format", "text", "`FORMAT` of the report: text, tsv or json")
}

func checkFormat(format string) error {
	if !slices.Contains([]string{"text", "tsv", "json"}, format) {
		return usagef("--format takes text, tsv or json, not %q", format)
	}
	return nil
}

// threadsFlag adds -t, for all commands that compute.
func threadsFlag(cmd *cobra.Command, threads *int) {
	cmd.Flags().IntVarP(threads, "threads", "t", 0, "use `N` threads (default: one for each core); the result is the same")
}

// resolveThreads turns the value of -t into a number of threads.
func resolveThreads(threads *int) error {
	const most = 256
	if *threads < 0 {
		return usagef("-t takes a number of threads, not %d", *threads)
	}
	if *threads == 0 {
		*threads = runtime.GOMAXPROCS(0)
	}
	*threads = min(*threads, most)
	return nil
}
