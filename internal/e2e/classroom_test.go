//go:build !js

package e2e

import (
	"archive/zip"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/lab"
	"phraselab/internal/link"
	"phraselab/internal/testkit"
)

// plainHost serves what "phraselab site" writes, under a sub-path and with a
// file server that knows nothing of it. The site offers the small files.
func plainHost(t *testing.T) (server *httptest.Server, url, folder string) {
	data, folder := t.TempDir(), t.TempDir()
	testkit.Check(t, os.Mkdir(filepath.Join(data, "pets"), 0o777))
	for _, path := range smallFiles(t) {
		testkit.Check(t, os.Rename(path, filepath.Join(data, "pets", filepath.Base(path))))
	}
	driver.Command(t, "site", folder, "--data", data)
	server = httptest.NewServer(http.StripPrefix("/~lecturer/lab", http.FileServer(http.Dir(folder))))
	t.Cleanup(server.Close)
	return server, server.URL + "/~lecturer/lab/", folder
}

func shareLink(p *driver.Page) string {
	p.Until(`document.getElementById("link")`)
	return driver.Eval[string](p, `document.getElementById("link").value`)
}

// inFreshProfile opens a link in another browser, which must come to show what
// an element of p does.
func inFreshProfile(t *testing.T, p *driver.Page, url string, selectors ...string) *driver.Page {
	t.Helper()
	student := launch(t)
	student.Open(url)
	for _, selector := range selectors {
		student.Read(selector, driver.Eval[string](p, `document.querySelector(%s).textContent`, selector))
	}
	return student
}

func TestEachKindOfLinkOnAPlainHost(t *testing.T) {
	t.Parallel()
	_, url, _ := plainHost(t)
	p := launch(t)
	p.Open(url)
	p.Settle()
	t.Run("built in, with a seed, presented", func(t *testing.T) {
		p.Click("#tab-noise")
		p.Type("#level", "0.02")
		p.Click("#shuffle-options summary")
		p.Type("#seed", "42")
		p.Click("#shuffle-once")
		p.Read("#runs", "after 1 shuffle")
		p.Click("#share")
		p.Click("#share-present")
		look(t, p, "share")
		student := inFreshProfile(t, p, shareLink(p), "#answer", "#simulated", "#shuffled")
		testkit.Equal(t, student.Text("main") == student.Text("#app"), true)
		look(t, student, "presented")
	})
	t.Run("hosted", func(t *testing.T) {
		p.Click("#close-share")
		p.Click("#tab-data")
		p.Read("#examples", "pets")
		look(t, p, "examples")
		p.Click("#site-example-0")
		p.Read("#answer", "2 of 5")
		p.Type("#threshold", "a-e")
		p.Click("#row-1")
		p.Read("#pair", "dort")
		p.Click("#share")
		inFreshProfile(t, p, shareLink(p), "#answer", "#contingency")
	})
	t.Run("the user's own, and Back and Forward", func(t *testing.T) {
		p.Click("#close-share")
		p.Drop("main", testkit.Write(t, "he.src", "חתול ישן\nחתול אוכל\nכלב ישן\n"), testkit.Write(t, "zh.tgt", "猫 睡觉\n猫 吃饭\n狗 睡觉\n"))
		p.Read("#provenance", "he.src")
		p.Settle()
		p.Click("#row-0")
		p.Read("#sentences mark", "")
		testkit.Equal(t, driver.Eval[string](p, `getComputedStyle(document.querySelector("#sentences li p")).direction`), "rtl")
		look(t, p, "scripts")
		p.Click("#share")
		p.Click("#agree-to-share")
		student := inFreshProfile(t, p, shareLink(p), "#answer", "#sentences")
		student.Click("#tab-learn")
		student.Read("#learn", "by chance")
		driver.Eval[bool](student, "history.back(), true")
		student.Read("#answer", "entries kept")
		driver.Eval[bool](student, "history.forward(), true")
		student.Read("#learn", "by chance")

		whole := shareLink(p)
		student.Open(whole[:len(whole)-9])
		student.Read("#link-problem", "cut off or altered")
		student.Open(strings.Replace(whole, "#v1.", "#v7.", 1))
		student.Read("#link-problem", "newer PhraseLab")
	})
}

func TestFetchingFromAnotherOrigin(t *testing.T) {
	t.Parallel()
	var allow atomic.Bool
	var requests atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if requests.Add(1); allow.Load() {
			w.Header().Set("Access-Control-Allow-Origin", "*")
		}
		_, _ = io.WriteString(w, map[string]string{"/source": testkit.French, "/target": testkit.English}[r.URL.Path])
	}))
	defer other.Close()
	linkTo := func(source string) string {
		b := &lab.Bundle{Name: "Pets", Recipe: lab.UsualRecipe()}
		for role, content := range map[lab.Role]string{lab.Source: source, lab.Target: testkit.English} {
			b.Files = append(b.Files, lab.BundleFile{File: lab.File{
				Name: string(role), Role: role, URL: other.URL + "/" + string(role), Size: int64(len(content)), SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content))),
			}})
		}
		return "#" + link.Encode(link.State{Tab: "prune", Data: b})
	}
	url, p := driver.Serve(t, driver.Binary()), launch(t)
	p.Open(url + linkTo(testkit.French))
	p.Read("#ask-to-fetch", other.URL)
	look(t, p, "ask-to-fetch")
	testkit.Equal(t, requests.Load(), 0)
	p.Click("#fetch-link")
	p.Read("#link-problem", "(CORS)")
	allow.Store(true)
	p.Click("#retry-link")
	p.Read("#answer", "entries kept")

	p.Open(url + linkTo("other text"))
	p.Click("#fetch-link")
	p.Read("#link-problem", "SHA-256 differs")
	other.Close()
	p.Click("#retry-link")
	p.Read("#link-problem", "offline, or its server cannot be reached")
	p.Faults() // the browser logs the refused requests
}

func TestWorkspaceRoundTrip(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Drop("#drop", smallFiles(t)...)
	p.Read("#answer", "2 of 5")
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
	other.Read("#problem", "cut off or damaged")
	other.Drop("#drop", testkit.Write(t, "w.phraselab.zip", saved))
	other.Read("#answer", "4 of 5")
	same(t, "kept", other.Download("#download", "small.table.kept"), p.Download("#download", "small.table.kept"))
}

func TestLessonsByKeyboard(t *testing.T) {
	t.Parallel()
	p := visit(t, launch(t))
	tabTo := func(id string) {
		for range 60 {
			if p.Press(kb.Tab); driver.Eval[string](p, "document.activeElement.id") == id {
				return
			}
		}
		t.Fatalf("Tab never reaches %s", id)
	}
	tabTo("tab-learn")
	p.Press(kb.Enter)
	p.Read("#question", "C(s) =")
	var s, target, n float64
	_, err := fmt.Sscan(strings.Join(regexp.MustCompile(`\d+`).FindAllString(strings.ReplaceAll(p.Text("#question label"), ",", ""), 3), " "), &s, &target, &n)
	testkit.Check(t, err)
	tabTo("attempt")
	p.Press("1000" + kb.Enter)
	p.Read("#feedback", "Not yet")
	p.Press(strings.Repeat(kb.Backspace, 4) + fmt.Sprintf("%.2g", s*target/n) + kb.Enter)
	p.Read("#feedback", "Right")
	look(t, p, "lesson-1")
	for lesson := 2; lesson <= 6; lesson++ {
		tabTo("next-lesson")
		p.Press(kb.Enter)
		p.Read("#question", "?")
		if p.Settle(); lesson == 6 {
			p.Click("#trial-100")
		}
		look(t, p, fmt.Sprint("lesson-", lesson))
	}
}

func TestOfflineAndANewRelease(t *testing.T) {
	t.Parallel()
	server, url, folder := plainHost(t)
	p := launch(t)
	p.Open(url)
	p.Read("#answer", "entries kept")
	driver.Eval[bool](p, "navigator.serviceWorker.ready.then(() => true)")

	// A host in the middle of an upload has files of two releases.
	next := t.TempDir()
	driver.Command(t, "site", next)
	release := func(name string) {
		testkit.Check(t, os.Rename(filepath.Join(next, name), filepath.Join(folder, name)))
		testkit.Check(t, os.Chtimes(filepath.Join(folder, name), time.Time{}, time.Now().Add(time.Minute))) // the host's dates have whole seconds
	}
	update := `navigator.serviceWorker.getRegistration().then(r => r.update()).then(r => new Promise(resolve => {
		const worker = r.installing ?? r.waiting, check = () => worker?.state != "installing" && resolve(worker?.state ?? "redundant");
		worker?.addEventListener("statechange", check);
		check();
	}))`
	p.Reload()
	p.Settle()
	release("service-worker.js")
	testkit.Equal(t, driver.Eval[string](p, update), "redundant")
	p.Faults() // the browser logs the file whose hash is wrong
	release("examples.json")
	testkit.Equal(t, driver.Eval[string](p, update), "installed")
	p.Click("#tab-data")
	p.Read("#examples", "pets") // still the old release, whole
	p.Read("#update", "new version")

	server.Close()
	p.Click("#reload")
	p.Eventually(`document.querySelector("#examples") && !document.querySelector("#update, #site-example-0")`)
	testkit.Equal(t, driver.Eval[int](p, "caches.keys().then(names => names.length)"), 1)
	p.Reload()
	p.Click("#tab-prune")
	p.Read("#answer", "entries kept")
	p.Faults() // it looks for yet another release, in vain
}

func TestSiteIsSmallAndShowsThatItIsLoading(t *testing.T) {
	t.Parallel()
	_, _, folder := plainHost(t)
	total := 0
	testkit.Check(t, filepath.WalkDir(folder, func(path string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			data, err := os.ReadFile(path)
			total += len(testkit.Gzip(t, string(data)))
			return err
		}
		return err
	}))
	if t.Logf("the site is %d bytes gzipped", total); total > 5e6 {
		t.Error("that is over 5 MB")
	}
	index, err := os.ReadFile(filepath.Join(folder, "index.html"))
	testkit.Check(t, err)
	testkit.Mentions(t, string(index), "Loading…", "Content-Security-Policy")
}

func TestTwoHundredFirstLoadsAtOnce(t *testing.T) {
	t.Parallel()
	url := driver.Serve(t, driver.Binary())
	client := &http.Client{Transport: &http.Transport{DisableCompression: true}, Timeout: driver.Patience}
	defer client.CloseIdleConnections()
	var visitors sync.WaitGroup
	for range 200 {
		visitors.Go(func() {
			for _, path := range strings.Fields("index.html style.css built/wasm_exec.js built/morphdom.js loader.js built/phraselab.wasm worker.js") {
				request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, url+path, nil)
				request.Header.Set("Accept-Encoding", "gzip")
				response, err := client.Do(request)
				if err != nil {
					t.Error(err)
					return
				}
				n, err := io.Copy(io.Discard, response.Body)
				if _ = response.Body.Close(); err != nil || n == 0 || response.StatusCode != http.StatusOK {
					t.Errorf("%s: status %d, %d bytes, %v", path, response.StatusCode, n, err)
				}
			}
		})
	}
	visitors.Wait()
}
