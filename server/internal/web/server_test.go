package web_test

import (
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"phraselab/internal/testkit"
	"phraselab/server/internal/site"
	"phraselab/server/internal/web"
)

func request(t *testing.T, method, path string, headers ...string) *httptest.ResponseRecorder {
	files := map[string][]byte{"index.html": []byte("home"), "built/a.wasm": []byte("\x00asm")}
	handler, err := web.New(&site.Site{Files: files})
	testkit.Check(t, err)
	r := httptest.NewRequest(method, path, nil)
	w := httptest.NewRecorder()
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	handler.ServeHTTP(w, r)
	return w
}

func TestTypesCompressionAndCaching(t *testing.T) {
	w := request(t, "GET", "/built/a.wasm", "Accept-Encoding", "br, gzip;q=0.5")
	testkit.Equal(t, w.Header().Get("Content-Type"), "application/wasm")
	zipped, err := gzip.NewReader(w.Body)
	testkit.Check(t, err)
	body, err := io.ReadAll(zipped)
	testkit.Check(t, err)
	testkit.Equal(t, string(body), "\x00asm")

	tag := w.Header().Get("ETag")
	again := request(t, "GET", "/built/a.wasm", "Accept-Encoding", "gzip", "If-None-Match", tag)
	testkit.Equal(t, again.Code, http.StatusNotModified)
	testkit.Equal(t, request(t, "GET", "/built/a.wasm", "If-None-Match", tag).Code, http.StatusOK)
	testkit.Equal(t, request(t, "GET", "/", "Accept-Encoding", "gzip; q=0").Body.String(), "home")
}

func TestNothingElseIsServed(t *testing.T) {
	for _, path := range []string{"/built", "/built/", "/../server.go", "/built/../../server.go", "/%2e%2e/server.go"} {
		testkit.Equal(t, request(t, "GET", path).Code, http.StatusNotFound)
	}
	testkit.Equal(t, request(t, "POST", "/").Code, http.StatusMethodNotAllowed)
	testkit.Equal(t, request(t, "HEAD", "/").Body.Len(), 0)
}
