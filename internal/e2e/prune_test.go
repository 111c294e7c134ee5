//go:build !js

package e2e

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/message"
	"phraselab/internal/testkit"
)

// watched opens the page behind a proxy that sees every request of the whole
// browser, the worker's too. It passes on only plain requests for the site's
// own files, and fails the test if the page makes any other.
func watched(t *testing.T) *driver.Page {
	site, err := url.Parse(driver.Serve(t, driver.Binary()))
	testkit.Check(t, err)
	files := os.DirFS(filepath.Join(testkit.Root(), "internal", "assets", "site"))
	vendor := regexp.MustCompile(`\.(google|googleapis|gstatic|gvt1|duckduckgo)\.com(:443)?$`) // Chromium's own requests, which are refused
	forward := httputil.NewSingleHostReverseProxy(site)
	var seen sync.Map
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, err := fs.Stat(files, path.Join(".", r.URL.Path))
		if r.Host == site.Host && r.Method == http.MethodGet && err == nil && r.URL.RawQuery == "" && r.ContentLength == 0 && len(r.Cookies()) == 0 {
			seen.Store(r.URL.Path, true)
			forward.ServeHTTP(w, r)
			return
		}
		if !vendor.MatchString("." + r.Host) {
			t.Errorf("the browser sent %s %s", r.Method, r.URL)
		}
		w.WriteHeader(http.StatusForbidden)
	}))
	t.Cleanup(func() {
		proxy.Close()
		if _, ok := seen.Load("/worker.js"); !ok {
			t.Error("the proxy did not see the page's requests")
		}
	})
	p := launch(t, chromedp.ProxyServer(proxy.URL), chromedp.Flag("proxy-bypass-list", "<-loopback>"))
	p.Open(site.String())
	return p
}

func TestPruneEuroparl(t *testing.T) {
	t.Parallel()
	source, target, table := europarl(t)
	cli := func(args ...string) string {
		return driver.Command(t, append([]string{"prune", "-f", source, "-e", target, table}, args...)...)
	}
	p := watched(t)
	p.Settle()
	p.Drop("#drop", target, table, source)
	p.Read("#answer", "53,408 of 756,882 entries kept")
	p.Read("#provenance", "Source corpus.fr.gz")
	p.Read("#histogram", "α = 9.21")
	testkit.Mentions(t, p.Text(".presets"), "490,307", "51,079", "35,736", "15,272", "5,951", "2,279")
	look(t, p, "prune")

	// The page agrees with the command line wherever the line is dragged.
	p.Drag("#threshold-slider", [2]float64{0.2, 0.5}, [2]float64{0.4, 0.3})
	p.Press(kb.ArrowRight + kb.ArrowRight)
	dragged := driver.Eval[string](p, `document.getElementById("threshold").value`)
	if dragged == "a+e" {
		t.Error("dragging did not move the threshold")
	}
	p.Read("#answer", message.Commas(strings.Count(cli("-l", dragged), "\n"))+" of")

	p.Type("#threshold", "20")
	p.Read("#answer", "20,519")
	p.Click("#show-1")
	p.Read("#entries-range", "of 20,519")
	p.Click("#whole")
	p.Type("#search", "Bien Sûr ||| of course")
	p.Read("#entries-range", "1–1 of 1")
	p.Click("#row-0")
	counts := regexp.MustCompile(`(?m)^bien sûr \|\|\| of course \|.* (\d+) (\d+) (\d+)$`).FindStringSubmatch(cli("-l", "20", "-c"))
	inspected := func() {
		p.Read("#cell-0", counts[1])
		testkit.Mentions(t, p.Text("#contingency"), "C(s) = "+counts[2], "C(t) = "+counts[3], "N = 10,000")
		p.Read("#sentences p:first-of-type mark", "bien sûr")
		p.Read("#hypergeometric", "observed: "+counts[1])
	}
	inspected()
	p.Read("#sentences p:last-of-type mark", "of course")
	look(t, p, "inspector")
	p.Click("#cell-1")
	p.Read("#sentences", "the source phrase only")

	p.Reload()
	p.Read("#answer", "20,519")
	p.Read("#sentences", "the source phrase only")
	inspected()
	same(t, "kept", p.Download("#download", "phrase-table.kept"), cli("-l", "20"))

	p.Click("#standard-2")
	p.Click("#filters summary")
	p.Type("#top", "30")
	p.Read("#answer", "51,575")
	p.Click("#download-options summary")
	for _, box := range []string{"#download-counts", "#download-score", "#download-gzip"} {
		p.Click(box)
	}
	same(t, "top 30 with counts", p.Download("#download", "phrase-table.kept.gz"), cli("-n", "30", "-c", "-p"))
	look(t, p, "options")
	testkit.Mentions(t, p.Download("#histogram-svg", "histogram.svg"), "<svg xmlns", "1-1-1 spike")
	testkit.Mentions(t, p.Download("#size-by-threshold-csv", "size-by-threshold.csv"), "9.21134,51575,")
	p.Click("#tab-data")
	look(t, p, "data")
}
