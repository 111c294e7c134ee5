//go:build !js

package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"phraselab/internal/example"
	"phraselab/internal/testkit"
)

func TestADropCanBeTurnedAndMended(t *testing.T) {
	t.Parallel()
	french, _ := example.Corpus("test")
	_, texts := example.Outputs()
	source := testkit.Write(t, "talks.orig.fr", testkit.Head(string(french), 24))
	reference := testkit.Write(t, "talks.ref.en", string(texts[0]))
	p := open(t)
	p.Drop("#drop", source, reference)
	p.Shows("#decision", "a corpus", "different languages")
	look(t, p, "decision")
	p.Click("#turn")
	p.Shows("#answer", "talks.orig.fr")

	testkit.Check(t, os.Remove(reference)) // the page has a copy
	p.Drop("#drop", testkit.Write(t, "output.en", string(texts[1])))
	p.Settle()
	p.Click("#remove-0")
	p.Shows("#answer", "output.en scores")
	p.Drop("#drop", testkit.Write(t, "notes.txt", "one line\n"))
	p.Shows("#drop-problem", "is as it was", "notes.txt has 1 line")
	look(t, p, "failed-drop")
	p.Reload()
	p.Shows("#answer", "output.en scores")
	testkit.Equal(t, storedKeys(p), 3) // one record, with two files
}

func TestAWorkbookAndPersistentStorage(t *testing.T) {
	t.Parallel()
	sheet := "French\tEnglish\n"
	for i, french := range testkit.Lines(testkit.French) {
		sheet += french + "\t" + testkit.Lines(testkit.English)[i] + "\n"
	}
	book := testkit.Write(t, "pets.xlsx", testkit.Workbook(t, "oui\tyes\nnon\tno\n", sheet))
	want := pruneBuilt(t, "--corpus", book, "--sheet", "S2")
	p := open(t)
	p.Drop("#drop", book)
	p.Shows("#notices", "only “S1” was read")
	testkit.Check(t, os.WriteFile(book, []byte("changed"), 0o644))
	p.Click("#tab-data")
	p.Shows("#persistence", "has not granted")
	p.Choose("#sheet-0", "S2")
	p.Shows("#file-0", "le chat dort")
	look(t, p, "workbook")
	p.Click("#score")
	p.Shows("#provenance", "(French)")
	same(t, "kept", p.Download("#download", "phrase-table.kept"), want)

	p.Grant("persistent-storage")
	p.Click("#tab-data")
	p.Settle()
	p.Click("#ask-to-keep")
	p.Await("#persistence", "has granted")
}

func TestAHostThatUnpacksGzipFiles(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	testkit.Check(t, os.Mkdir(filepath.Join(data, "pets"), 0o777))
	for name, content := range map[string]string{"c.fr.gz": testkit.French, "c.en.gz": testkit.English, "table.gz": testkit.Table} {
		testkit.Check(t, os.WriteFile(filepath.Join(data, "pets", name), []byte(testkit.Gzip(t, content)), 0o644))
	}
	files := http.FileServer(http.Dir(writeSite(t, "--data", data)))
	host := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".gz") {
			w.Header().Set("Content-Encoding", "gzip")
		}
		files.ServeHTTP(w, r)
	}))
	t.Cleanup(host.Close)
	p := launch(t)
	openData(p, host.URL+"/")
	p.Click("#site-example-0")
	p.Shows("#answer", "2 of 5 entries kept")
}

// framed returns the address of another site's page, which has PhraseLab in a sandboxed frame.
func framed(t *testing.T, site, allowed string) string {
	course := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `<!doctype html><iframe width="1200" height="800" sandbox=%q src=%q></iframe>`, allowed, site)
	}))
	t.Cleanup(course.Close)
	return course.URL
}

func TestASandboxedFrameSaysWhatToAllow(t *testing.T) {
	t.Parallel()
	const advised = "allow-scripts allow-same-origin allow-downloads allow-forms"
	site := serve(t)
	p := launch(t, chromedp.Flag("disable-site-isolation-trials", true)) // so that the tab can see into the frame
	p.Console.Expect("sandboxed")
	for allowed, want := range map[string]string{"": advised, "allow-scripts": advised, advised: "entries kept"} {
		p.Visit(framed(t, site+fragmentFor(t, sharedView{Tab: "prune", BuiltIn: "example"}), allowed))
		var shown string
		until(t, "the frame to settle", func() bool {
			shown = p.FrameText()
			return strings.Contains(shown, want)
		})
		testkit.Equal(t, strings.Contains(shown, "Loading"), false)
	}
}
