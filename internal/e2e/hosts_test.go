//go:build !js

package e2e

import (
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// writeSite returns a folder with what "phraselab site" writes.
func writeSite(t *testing.T, flags ...string) string {
	folder := t.TempDir()
	driver.Command(t, append([]string{"site", folder}, flags...)...)
	return folder
}

// plainHost serves the site under a sub-path, with a file server that knows
// nothing of it. The site offers the small files, as the example "pets".
func plainHost(t *testing.T) (server *httptest.Server, url, folder string) {
	data := t.TempDir()
	testkit.Check(t, os.Mkdir(filepath.Join(data, "pets"), 0o777))
	for _, path := range smallFiles(t) {
		testkit.Check(t, os.Rename(path, filepath.Join(data, "pets", filepath.Base(path))))
	}
	folder = writeSite(t, "--data", data)
	server = httptest.NewServer(http.StripPrefix("/~lecturer/lab", http.FileServer(http.Dir(folder))))
	t.Cleanup(server.Close)
	return server, server.URL + "/~lecturer/lab/", folder
}

// openWithWorkerScript is open for a site whose worker runs a script first. That
// site keeps nothing for offline use, since the worker's hash would be wrong.
func openWithWorkerScript(t *testing.T, script string) *driver.Page {
	p := launch(t)
	openData(p, hostWithWorkerScript(t, script))
	return p
}

// hostWithWorkerScript serves such a site, and returns its URL.
func hostWithWorkerScript(t *testing.T, script string) string {
	folder := writeSite(t)
	worker, err := os.ReadFile(filepath.Join(folder, "worker.js"))
	testkit.Check(t, err)
	changed := "{\n" + script + "\n}\n" + string(worker)
	testkit.Check(t, os.WriteFile(filepath.Join(folder, "worker.js"), []byte(changed), 0o644))
	testkit.Check(t, os.WriteFile(filepath.Join(folder, "service-worker.js"), nil, 0o644))
	server := httptest.NewServer(http.FileServer(http.Dir(folder)))
	t.Cleanup(server.Close)
	return server.URL + "/"
}

// chromiumsOwn fits the hosts that Chromium calls by itself.
var chromiumsOwn = regexp.MustCompile(`(^|\.)(google|googleapis|gstatic|gvt1|duckduckgo)\.com(:443)?$`)

// watched is firstVisit behind a proxy that sees every request of the whole
// browser, the worker's too. It passes on only plain requests for the site's
// own files, and fails the test if the page makes any other.
func watched(t *testing.T) *driver.Page {
	site, err := url.Parse(serve(t))
	testkit.Check(t, err)
	files := os.DirFS(writeSite(t))
	forward := httputil.NewSingleHostReverseProxy(site)
	var sawWorker atomic.Bool
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Host == site.Host && asksOnlyForAFile(r, files) {
			if r.URL.Path == "/worker.js" {
				sawWorker.Store(true)
			}
			forward.ServeHTTP(w, r)
			return
		}
		if !chromiumsOwn.MatchString(r.Host) {
			t.Errorf("the browser sent %s %s", r.Method, r.URL)
		}
		w.WriteHeader(http.StatusForbidden)
	}))
	t.Cleanup(proxy.Close)
	p := launch(t, chromedp.ProxyServer(proxy.URL), chromedp.Flag("proxy-bypass-list", "<-loopback>"))
	openExample(p, site.String())
	if !sawWorker.Load() {
		t.Error("the proxy did not see the page's requests")
	}
	return p
}

// asksOnlyForAFile reports whether a request carries nothing but the name of one of some files.
func asksOnlyForAFile(r *http.Request, files fs.FS) bool {
	_, err := fs.Stat(files, path.Join(".", r.URL.Path))
	carriesMore := r.URL.RawQuery != "" || r.ContentLength != 0 || len(r.Cookies()) > 0
	return err == nil && r.Method == http.MethodGet && !carriesMore
}

// A dataHost is another site, with the two sides of the small corpus.
type dataHost struct {
	*httptest.Server
	allowsOtherSites atomic.Bool
	requests         atomic.Int32
}

func newDataHost(t *testing.T) *dataHost {
	files := map[string]string{"/source": testkit.French, "/target": testkit.English}
	host := &dataHost{}
	host.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host.requests.Add(1)
		if host.allowsOtherSites.Load() {
			w.Header().Set("Access-Control-Allow-Origin", "*")
		}
		_, _ = io.WriteString(w, files[r.URL.Path]) // the page would report a failure
	}))
	t.Cleanup(host.Close)
	return host
}
