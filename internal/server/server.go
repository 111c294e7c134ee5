// Package server serves the static site.
package server

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/klauspost/compress/gzip"

	"phraselab/internal/site"
)

// contentTypes does not depend on the system's own list, which can be wrong.
var contentTypes = map[string]string{
	".css":  "text/css; charset=utf-8",
	".html": "text/html; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".json": "application/json",
	".svg":  "image/svg+xml",
	".txt":  "text/plain; charset=utf-8",
	".wasm": "application/wasm",
}

type file struct {
	contentType, tag string
	plain            []byte
	zipped           func() []byte // waits if it is still being made
}

// A handler maps request paths to files. No other path reaches a file system.
type handler struct {
	files map[string]*file
	site  *site.Site
}

// New returns a handler that serves a site.
func New(s *site.Site) (http.Handler, error) {
	h := handler{map[string]*file{}, s}
	for name, data := range s.Files {
		contentType, ok := contentTypes[path.Ext(name)]
		if !ok {
			return nil, fmt.Errorf("no content type is known for %s", name)
		}
		sum := sha256.Sum256(data)
		f := &file{contentType, fmt.Sprintf("%x", sum[:12]), data, sync.OnceValue(func() []byte { return compress(data) })}
		h.files["/"+name] = f
		go f.zipped() // ahead of the first visit
	}
	h.files["/"] = h.files["/index.html"]
	return h, nil
}

func compress(data []byte) []byte {
	var buf bytes.Buffer
	w := gzip.NewWriter(&buf)
	_, _ = w.Write(data) // a buffer takes every write
	_ = w.Close()
	return buf.Bytes()
}

func (s handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		h.Set("Allow", "GET, HEAD")
		http.Error(w, "This server only hands out files.", http.StatusMethodNotAllowed)
		return
	}
	h.Set("Cache-Control", "no-cache") // ask each time, so that an upgrade shows at once
	h.Set("X-Content-Type-Options", "nosniff")
	f := s.files[r.URL.Path]
	if f == nil {
		s.serveData(w, r)
		return
	}
	data, tag := f.plain, f.tag
	if acceptsGzip(r.Header.Get("Accept-Encoding")) && r.Header.Get("Range") == "" {
		data, tag = f.zipped(), tag+"-gzip"
		h.Set("Content-Encoding", "gzip")
	}
	h.Set("Content-Type", f.contentType)
	h.Set("ETag", strconv.Quote(tag))
	h.Set("Vary", "Accept-Encoding")
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(data))
}

func (s handler) serveData(w http.ResponseWriter, r *http.Request) {
	f, err := s.site.OpenData(strings.TrimPrefix(r.URL.Path, "/"))
	if err != nil {
		http.NotFound(w, r)
		return
	}
	defer func() { _ = f.Close() }()                           // it was only read
	w.Header().Set("Content-Type", "application/octet-stream") // so that no browser runs it
	http.ServeContent(w, r, "", time.Time{}, f)
}

func acceptsGzip(header string) bool {
	for item := range strings.SplitSeq(strings.ToLower(strings.ReplaceAll(header, " ", "")), ",") {
		if coding, quality, weighted := strings.Cut(item, ";q="); coding == "gzip" {
			q, _ := strconv.ParseFloat(quality, 64) // what is not a number counts as 0
			return !weighted || q > 0
		}
	}
	return false
}

// URL returns the address at which a browser on this machine finds a listener.
func URL(l net.Listener) string {
	if addr, ok := l.Addr().(*net.TCPAddr); ok && addr.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d/", addr.Port)
	}
	return "http://" + l.Addr().String() + "/"
}

// Serve answers requests until ctx ends.
func Serve(ctx context.Context, l net.Listener, handler http.Handler) error {
	s := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      5 * time.Minute,
		IdleTimeout:       time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	defer context.AfterFunc(ctx, func() { _ = s.Close() })()
	if err := s.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
