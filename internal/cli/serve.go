package cli

import (
	"fmt"
	"net"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"phraselab/internal/assets"
	"phraselab/internal/server"
)

func serveCommand() *cobra.Command {
	var addr string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the page",
		Long:  "Serve the page's static files. All work is done in the browser; no data reaches this server.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			site, err := assets.Site()
			if err != nil {
				return err
			}
			handler, err := server.New(site)
			if err != nil {
				return err
			}
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			listener, err := new(net.ListenConfig).Listen(ctx, "tcp", addr)
			if err != nil {
				return fmt.Errorf("%w\nChoose another address, as in --addr 127.0.0.1:8081", err)
			}
			fmt.Fprintf(cmd.OutOrStdout(), "PhraseLab is at %s (Ctrl-C stops it)\n", server.URL(listener))
			return server.Serve(ctx, listener, handler)
		},
	}
	cmd.Flags().StringVar(&addr, "addr", "127.0.0.1:8080", "`HOST:PORT` to listen on; port 0 picks a free one")
	return cmd
}
