package cli

import (
	"context"

	"github.com/spf13/cobra"
)

func serveCommand(serve func(ctx context.Context, address, data string) error) *cobra.Command {
	var address, data string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the page",
		Long:  "Serve the page's static files. All work is done in the browser; no data reaches this server.",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return serve(cmd.Context(), address, data) },
	}
	cmd.Flags().StringVar(&address, "addr", "127.0.0.1:8080", "`HOST:PORT` to listen on; port 0 picks a free one")
	dataFlag(cmd, &data)
	return cmd
}

func siteCommand(write func(ctx context.Context, folder, data string) error) *cobra.Command {
	var data string
	cmd := &cobra.Command{
		Use:     "site OUT [--data DIR]",
		Short:   "Write the page as a folder for any static web host",
		Example: "  phraselab site public_html/phraselab --data my-examples",
		Args:    cobra.ExactArgs(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return write(cmd.Context(), args[0], data) },
	}
	dataFlag(cmd, &data)
	return cmd
}

func dataFlag(cmd *cobra.Command, data *string) {
	cmd.Flags().StringVar(data, "data", "", "offer each folder in `DIR` as an example, to everyone who can reach the page")
}
