//go:build !js

package e2e

import (
	"encoding/json"
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// beforeStart opens a page of the site's origin in which PhraseLab does not run.
func beforeStart(t *testing.T) (*driver.Page, string) {
	url, p := driver.Serve(t, driver.Binary()), launch(t)
	p.Visit(url + "icon.svg")
	return p, url
}

func seedSchema1(t *testing.T, p *driver.Page) {
	driver.Eval[bool](p, `(fixture => new Promise(resolve => {
		Object.assign(localStorage, fixture.localStorage);
		const request = indexedDB.open("phraselab", 1);
		request.onupgradeneeded = () => {
			const records = request.result.createObjectStore("records"), parts = request.result.createObjectStore("parts");
			for (const [key, record] of Object.entries(fixture.records)) records.put(record, key);
			for (const [key, data] of Object.entries(fixture.parts)) parts.put(new Blob([Uint8Array.from(atob(data), c => c.charCodeAt(0))]), key);
		};
		request.onsuccess = () => { request.result.close(); resolve(true) };
	}))(%s)`, json.RawMessage(testkit.Fixture(t, "database-1.json")))
}

func TestDatabaseOfSchema1OpensWhole(t *testing.T) {
	t.Parallel()
	p, url := beforeStart(t)
	seedSchema1(t, p)
	p.Open(url)
	p.Read("#score-table", "100.00")
	p.Click("#tab-prune")
	p.Read("#answer", "4 of 5")
	p.Read("#sentences", "le chien dort")
	same(t, "kept", p.Download("#download", "small.table.kept"), strings.Replace(testkit.Table, "chat ||| the ||| 1 1 0.1 1\n", "", 1))
}

// startWorkerAfter reloads the page, and has its worker run a script before it starts.
func startWorkerAfter(p *driver.Page, script string) {
	p.OnNewDocument(`{ const post = Worker.prototype.postMessage, held = []; let open = false;
		Worker.prototype.postMessage = function (m) { open ? post.call(this, m) : held.push([this, m]) };
		self.release = () => { open = true; for (const [worker, m] of held) post.call(worker, m); return true } }`)
	p.Reload()
	p.InWorker(script)
	driver.Eval[bool](p, "release()")
}

func TestFailedMigrationRollsBack(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Settle()
	driver.Eval[bool](p, `new Promise(resolve => indexedDB.deleteDatabase("phraselab").onsuccess = () => resolve(true))`)
	startWorkerAfter(p, `const create = IDBDatabase.prototype.createObjectStore;
		IDBDatabase.prototype.createObjectStore = function (name) { if (name == "parts") throw new Error("broken step"); return create.call(this, name) }`)
	p.Read("#library", "broken step")
	testkit.Equal(t, driver.Eval[int](p, `indexedDB.databases().then(list => list.length)`), 0)
	p.Faults() // the aborted request
}

func TestStorageUnavailable(t *testing.T) {
	t.Parallel()
	p := open(t)
	startWorkerAfter(p, `Object.defineProperty(self, "indexedDB", {get() { throw new DOMException("denied", "SecurityError") }})`)
	p.Read("#library", "storage cannot be used")
	p.Drop("#drop", smallFiles(t)...)
	p.Read("#notices", "could not be stored")
	same(t, "kept", p.Download("#download", "small.table.kept"), testkit.Kept)
}

func TestTabClosedDuringAnImport(t *testing.T) {
	t.Parallel()
	p := open(t)
	url := driver.Eval[string](p, "location.href")
	p.Drop("#drop", slowFiles(t)...)
	p.Read("#status", "Scoring")
	p.Visit("about:blank")
	p.Open(url)
	p.Settle()
	testkit.Equal(t, storedKeys(p), 0)
	testkit.Equal(t, driver.Eval[float64](p, "navigator.storage.estimate().then(e => e.usageDetails.indexedDB ?? 0)") < 1e6, true)
}

func TestAnotherTabUpgradesTheDatabase(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Drop("#drop", smallFiles(t)...)
	p.Read("#answer", "2 of 5")
	stored, other := storedKeys(p), p.NewTab()
	other.Visit(driver.Eval[string](p, "location.href") + "icon.svg")
	driver.Eval[bool](other, `new Promise(resolve => indexedDB.open("phraselab", 2).onsuccess = e => { e.target.result.close(); resolve(true) })`)
	p.Front()
	driver.Eval[bool](p, `dispatchEvent(new Event("focus"))`)
	p.Read("#library", "newer PhraseLab")
	testkit.Equal(t, storedKeys(p), stored)
}

func TestASlowResultIsNotShownUnderNewerSettings(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Drop("#drop", smallFiles(t)...)
	p.Read("#answer", "2 of 5")
	p.Type("#threshold", "0")
	p.Click("#filters summary")
	p.Settle()
	p.InWorker(`self.held = []; self.post = postMessage; self.postMessage = m => held.push(m)`)
	p.Type("#top", "1") // keeps 4
	p.Click("#drop-singles")
	driver.Eval[bool](p, `window.shown = []; new MutationObserver(() => shown.push(document.getElementById("answer").textContent))
		.observe(document.body, {subtree: true, childList: true, characterData: true, attributes: true}); true`)
	testkit.Mentions(t, p.Text("#answer"), "5 entries scored")
	p.InWorker(`self.postMessage = m => setTimeout(() => post(m), 200); held.forEach(m => post(m))`)
	p.Read("#answer", "2 of 5")
	if shown := driver.Eval[string](p, "shown.join()"); strings.Contains(shown, "4 of 5") {
		t.Errorf("the page showed %s", shown)
	}
}

func TestPastALimitThePagePointsToTheCommand(t *testing.T) {
	t.Parallel()
	p := open(t)
	files := smallFiles(t)
	megabyte := testkit.Gzip(t, strings.Repeat("x", 1<<20))
	p.Drop("#drop", files[0], files[1], testkit.Write(t, "endless.gz", strings.Repeat(megabyte, 5000)))
	p.Read("#draft", "longer than 16 MiB")
	p.Drop("#drop", files[0], files[1], testkit.Write(t, "bomb.gz", strings.Repeat(testkit.Gzip(t, strings.Repeat("le chat dort dans le jardin\n", 40_000)), 5000)))
	p.Read("#draft-problem", "bomb.gz: the file holds more than")
	p.Read("#draft-problem", "phraselab prune")
	if peak := p.PeakMemory(); peak > 2e9 {
		t.Errorf("refusing took %d bytes", peak)
	}
}

func TestMarkupStaysText(t *testing.T) {
	t.Parallel()
	const word = `<img/src=x/onerror=alert(1)>&amp;`
	p := open(t)
	p.Drop("#drop", testkit.Write(t, "<i>src", strings.Repeat("a "+word+"\n", 5)+"b\n"), testkit.Write(t, "<u>tgt", strings.Repeat("=x "+word+"\n", 5)+"y\n"))
	p.Read("#provenance", "<i>src")
	p.Settle() // the chart would move the search box from under the click
	p.Type("#search", "onerror")
	p.Settle()
	p.Click("#row-0")
	p.Read("#sentences", word)
	for _, tab := range []string{"prune", "noise", "learn", "data", "flexibility"} {
		p.Click("#tab-" + tab)
		p.Settle()
		testkit.Equal(t, driver.Eval[int](p, `document.querySelectorAll("img, i, u").length`), 0)
	}
	testkit.Mentions(t, p.Download("#frequency-and-flexibility-csv", "frequency-and-flexibility.csv"), ",'=x,")
	testkit.Equal(t, strings.Contains(p.Download("#frequency-and-flexibility-svg", "frequency-and-flexibility.svg"), "<img"), false)
}

func TestTheDriverClicksAnElementThatMovesAway(t *testing.T) {
	t.Parallel()
	p := open(t)
	driver.Eval[bool](p, `addEventListener("pointerdown", () => { document.body.style.paddingTop = "200px" }, {capture: true, once: true}), true`)
	p.Click("#tab-compare")
	p.Read("#answer", "by BLEU")
}
