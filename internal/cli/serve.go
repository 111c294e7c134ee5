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
	"phraselab/internal/site"
)

func serveCommand() *cobra.Command {
	var addr, data string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the page",
		Long:  "Serve the page's static files. All work is done in the browser; no data reaches this server.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			s, err := loadSite(cmd, data)
			if err != nil {
				return err
			}
			handler, err := server.New(s)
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
	dataFlag(cmd, &data)
	return cmd
}

func siteCommand() *cobra.Command {
	var data string
	cmd := &cobra.Command{
		Use:     "site OUT [--data DIR]",
		Short:   "Write the page as a folder for any static web host",
		Example: "  phraselab site public_html/phraselab --data my-examples",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := loadSite(cmd, data)
			if err != nil {
				return err
			}
			return s.Write(args[0])
		},
	}
	dataFlag(cmd, &data)
	return cmd
}

func dataFlag(cmd *cobra.Command, data *string) {
	cmd.Flags().StringVar(data, "data", "", "offer each folder in `DIR` as an example, to everyone who can reach the page")
}

func loadSite(cmd *cobra.Command, data string) (*site.Site, error) {
	files, err := assets.Site()
	if err != nil {
		return nil, err
	}
	s, err := site.New(cmd.Context(), files, data)
	if err == nil {
		printNotices(cmd.ErrOrStderr(), s.Notices)
	}
	return s, err
}
