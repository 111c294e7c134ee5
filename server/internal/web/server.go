// Package web serves the static site. It only hands out files: all work is
// done in the browser, and no data of a user reaches it.
package web

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"
)

// URL returns the address at which a browser on this machine finds a listener.
func URL(l net.Listener) string {
	if addr, ok := l.Addr().(*net.TCPAddr); ok && addr.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d/", addr.Port)
	}
	return "http://" + l.Addr().String() + "/"
}

// Serve answers requests until ctx ends. Its timeouts keep clients that have
// stalled from holding connections for good.
func Serve(ctx context.Context, l net.Listener, handler http.Handler) error {
	s := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      5 * time.Minute,
		IdleTimeout:       time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	stopWatching := context.AfterFunc(ctx, func() { _ = s.Close() })
	defer stopWatching()
	if err := s.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
