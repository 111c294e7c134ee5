package web

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/klauspost/compress/gzip"

	"phraselab/server/internal/site"
)

// contentTypes does not depend on the system's own list, which can be wrong.
var contentTypes = map[string]string{
	".css":  "text/css; charset=utf-8",
	".html": "text/html; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".json": "application/json",
	".png":  "image/png",
	".svg":  "image/svg+xml",
	".txt":  "text/plain; charset=utf-8",
	".wasm": "application/wasm",
}

// A handler looks a request's path up in two fixed lists: the page's own files,
// and the examples' files. No other path reaches a file system.
type handler struct {
	files map[string]*file // by the path of a request
	site  *site.Site
}

// New returns a handler that serves a site.
func New(s *site.Site) (http.Handler, error) {
	h := handler{files: map[string]*file{}, site: s}
	for name, content := range s.Files {
		f, err := newFile(name, content)
		if err != nil {
			return nil, err
		}
		h.files["/"+name] = f
	}
	h.files["/"] = h.files["/index.html"]
	return h, nil
}

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "This server only hands out files.", http.StatusMethodNotAllowed)
		return
	}
	w.Header().Set("Cache-Control", "no-cache") // ask each time, so that an upgrade shows at once
	w.Header().Set("X-Content-Type-Options", "nosniff")
	if f := h.files[r.URL.Path]; f != nil {
		f.serve(w, r)
		return
	}
	h.serveExample(w, r)
}

// serveExample sends one of the examples' files from the disk.
func (h handler) serveExample(w http.ResponseWriter, r *http.Request) {
	f, err := h.site.OpenData(strings.TrimPrefix(r.URL.Path, "/"))
	if err != nil {
		http.NotFound(w, r)
		return
	}
	defer func() { _ = f.Close() }() // it was only read

	w.Header().Set("Content-Type", "application/octet-stream") // so that no browser runs it
	http.ServeContent(w, r, "", time.Time{}, f)
}

// A file is one of the page's own, held in memory.
type file struct {
	contentType string
	tag         string // the start of its hash, by which a browser asks whether its copy is current
	plain       []byte
	gzipped     func() []byte // waits if it is still being made
}

func newFile(name string, content []byte) (*file, error) {
	contentType, ok := contentTypes[path.Ext(name)]
	if !ok {
		return nil, fmt.Errorf("no content type is known for %s", name)
	}
	f := &file{
		contentType: contentType,
		tag:         fmt.Sprintf("%.12x", sha256.Sum256(content)),
		plain:       content,
		gzipped:     sync.OnceValue(func() []byte { return compressFast(content) }),
	}
	go f.gzipped() // ahead of the first visit
	return f, nil
}

func (f *file) serve(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	content := f.plain
	tag := f.tag
	// A range counts the bytes of the plain file.
	if acceptsGzip(r.Header.Get("Accept-Encoding")) && r.Header.Get("Range") == "" {
		content = f.gzipped()
		tag += "-gzip"
		header.Set("Content-Encoding", "gzip")
	}
	header.Set("Content-Type", f.contentType)
	header.Set("ETag", strconv.Quote(tag))
	header.Set("Vary", "Accept-Encoding")
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
}

// acceptsGzip reads an Accept-Encoding header, such as "br, gzip;q=0.5". A weight
// q of 0 refuses the coding.
func acceptsGzip(header string) bool {
	header = strings.ToLower(strings.ReplaceAll(header, " ", ""))
	for item := range strings.SplitSeq(header, ",") {
		coding, weight, weighted := strings.Cut(item, ";q=")
		if coding != "gzip" {
			continue
		}
		q, _ := strconv.ParseFloat(weight, 64) // what is not a number counts as 0
		return !weighted || q > 0
	}
	return false
}

// compressFast returns a file in gzip, while a browser waits for it.
func compressFast(content []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(content) // a buffer takes every write
	_ = w.Close()
	return packed.Bytes()
}
