//go:build !js

package e2e

import (
	"archive/zip"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

func TestWorkspaceRoundTrip(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Drop("#drop", smallFiles(t)...)
	p.Shows("#answer", "2 of 5")
	p.Type("#threshold", "a-e")
	p.Click("#share")
	saved := p.Download("#share-workspace", "small.fr-small.en.phraselab.zip")
	archive, err := zip.NewReader(strings.NewReader(saved), int64(len(saved)))
	testkit.Check(t, err)
	table, err := fs.ReadFile(archive, "files/3-small.table")
	testkit.Check(t, err)
	testkit.Equal(t, string(table), testkit.Table)

	other := open(t)
	other.Drop("#drop", testkit.Write(t, "cut.phraselab.zip", saved[:len(saved)/2]))
	other.Shows("#problem", "cut off or damaged")
	other.Drop("#drop", testkit.Write(t, "w.phraselab.zip", saved))
	other.Shows("#answer", "4 of 5")
	p.Shows("#answer", "4 of 5")
	same(t, "kept", other.Download("#download", "small.table.kept"), p.Download("#download", "small.table.kept"))
}

// lookForRelease has the browser look for a new release, and returns the state
// in which its installation ends: "installed", or "redundant" if it failed.
func lookForRelease(p *driver.Page) string {
	return driver.Read[string](p, `(async () => {
		const registration = await navigator.serviceWorker.getRegistration();
		await registration.update();
		const release = registration.installing ?? registration.waiting;
		while (release?.state == "installing") await new Promise(resolve => release.onstatechange = resolve);
		return release?.state ?? "redundant";
	})()`)
}

func TestOfflineAndANewRelease(t *testing.T) {
	t.Parallel()
	server, url, folder := plainHost(t)
	p := launch(t)
	openExample(p, url)
	driver.Eval[bool](p, "navigator.serviceWorker.ready.then(() => true)")
	p.Reload()
	p.Shows("#answer", "entries kept")

	// A host in the middle of an upload has files of two releases.
	next := t.TempDir()
	driver.Command(t, "site", next)
	upload := func(name string) {
		later := time.Now().Add(time.Minute) // the host's dates have whole seconds
		testkit.Check(t, os.Chtimes(filepath.Join(next, name), time.Time{}, later))
		testkit.Check(t, os.Rename(filepath.Join(next, name), filepath.Join(folder, name)))
	}
	upload("service-worker.js")
	testkit.Equal(t, lookForRelease(p), "redundant")
	upload("examples.json")
	testkit.Equal(t, lookForRelease(p), "installed")
	p.Await("#update", "new version")
	p.Click("#tab-data")
	p.Shows("#examples", "pets") // still the old release, whole
	look(t, p, "update")

	// The old release loads once more, hands over, and loads the new one.
	server.Close()
	p.ClickToLoad("#reload", 2)
	p.Shows("#examples")
	p.Lacks("#update, #site-example-0")
	testkit.Equal(t, driver.Read[int](p, "caches.keys().then(names => names.length)"), 1)
	p.Reload()
	p.Click("#tab-prune")
	p.Shows("#answer", "entries kept")
	p.Visit(url + "help/teaching.html")
	testkit.Mentions(t, driver.Eval[string](p, "document.body.innerText"), "Teaching with PhraseLab")
}

func TestSiteIsSmallAndPrecompressed(t *testing.T) {
	t.Parallel()
	_, _, folder := plainHost(t)
	total := 0
	testkit.Check(t, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".gz") { // each of the page's files has such a copy
			data, err := os.ReadFile(path)
			total += len(data)
			return err
		}
		return err
	}))
	t.Logf("the site is %d bytes gzipped", total)
	if total > 5e6 {
		t.Error("that is over 5 MB")
	}
	index, err := os.ReadFile(filepath.Join(folder, "index.html"))
	testkit.Check(t, err)
	testkit.Mentions(t, string(index), "A phrase table is", "Content-Security-Policy")
	packed, err := testkit.ReadFile(filepath.Join(folder, "index.html.gz"))
	testkit.Check(t, err)
	testkit.Equal(t, string(packed), string(index))
}

func TestTwoHundredFirstLoadsAtOnce(t *testing.T) {
	t.Parallel()
	url := serve(t)
	client := &http.Client{Transport: &http.Transport{DisableCompression: true}, Timeout: driver.Patience}
	defer client.CloseIdleConnections()
	paths := []string{
		"index.html", "style.css", "built/wasm_exec.js", "built/morphdom.js",
		"loader.js", "built/phraselab.wasm", "worker.js",
	}
	var visitors sync.WaitGroup
	for range 200 {
		visitors.Go(func() {
			for _, path := range paths {
				request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, url+path, nil)
				request.Header.Set("Accept-Encoding", "gzip")
				response, err := client.Do(request)
				if err != nil {
					t.Error(err)
					return
				}
				n, err := io.Copy(io.Discard, response.Body)
				_ = response.Body.Close()
				if err != nil || n == 0 || response.StatusCode != http.StatusOK {
					t.Errorf("%s: status %d, %d bytes, %v", path, response.StatusCode, n, err)
				}
			}
		})
	}
	visitors.Wait()
}
