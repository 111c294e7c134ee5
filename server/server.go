// Package server serves the page, or writes it as a folder for any static web host.
// All work is done in the browser, so no user's data ever reaches it.
package server

import (
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"os/signal"
	"syscall"

	"phraselab/assets"
	"phraselab/server/internal/site"
	"phraselab/server/internal/web"
)

// A Site is the page's static files. Its methods take a folder of data, in which each
// folder is offered as an example, or "" for none.
type Site struct {
	Stdout io.Writer // gets the address that the page is served at
	Stderr io.Writer // gets notices on the examples
}

// Serve serves the page at an address such as 127.0.0.1:8080, until the context ends or
// the process is interrupted.
func (s Site) Serve(ctx context.Context, address, data string) error {
	files, err := s.load(ctx, data)
	if err != nil {
		return err
	}
	handler, err := web.New(files)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return fmt.Errorf("%w\nChoose another address, as in --addr 127.0.0.1:8081", err)
	}
	fmt.Fprintf(s.Stdout, "PhraseLab is at %s (Ctrl-C stops it)\n", web.URL(listener))
	return web.Serve(ctx, listener, handler)
}

// Write writes the page into a folder, which must be new, empty, or an earlier site.
func (s Site) Write(ctx context.Context, folder, data string) error {
	files, err := s.load(ctx, data)
	if err != nil {
		return err
	}
	return files.Write(folder)
}

func (s Site) load(ctx context.Context, data string) (*site.Site, error) {
	page, err := assets.Site()
	if err != nil {
		return nil, err
	}
	files, err := site.New(ctx, page, data)
	if err != nil {
		return nil, err
	}
	for _, notice := range files.Notices {
		fmt.Fprintln(s.Stderr, "Notice:", notice)
	}
	return files, nil
}
