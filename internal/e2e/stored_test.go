//go:build !js

package e2e

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// A database is all that the page has stored, as docs/storage.md describes it.
type database struct {
	LocalStorage map[string]string `json:"localStorage"`
	Records      map[string]string `json:"records"`
	Parts        map[string][]byte `json:"parts"`
}

// readDatabase returns what the settled page has stored.
func readDatabase(p *driver.Page) database {
	return driver.Read[database](p, `(async () => {
		const result = request => new Promise(resolve => request.onsuccess = () => resolve(request.result));
		const db = await result(indexedDB.open("phraselab"));
		const transaction = db.transaction(["records", "parts"]);
		const entriesOf = async name => {
			const store = transaction.objectStore(name);
			const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
			return Object.fromEntries(keys.map((key, i) => [key, values[i]]));
		};
		const [records, parts] = await Promise.all([entriesOf("records"), entriesOf("parts")]);
		db.close();
		for (const [key, blob] of Object.entries(parts)) {
			parts[key] = btoa(Array.from(new Uint8Array(await blob.arrayBuffer()), b => String.fromCharCode(b)).join(""));
		}
		return {localStorage: {...localStorage}, records, parts};
	})()`)
}

// upgradeDatabase raises the version of the schema, as a newer release would.
func upgradeDatabase(p *driver.Page, version int) {
	driver.Eval[bool](p, `new Promise(resolve => indexedDB.open("phraselab", %s).onsuccess = event => {
		event.target.result.close();
		resolve(true);
	})`, version)
}

// openWithSchema1 opens the page in a profile that has a database of schema 1.
func openWithSchema1(t *testing.T, p *driver.Page, stored database) {
	url := serve(t)
	p.Visit(url + "icon.svg") // of the site's origin, but PhraseLab does not run in it
	driver.Eval[bool](p, `(stored => new Promise(resolve => {
		Object.assign(localStorage, stored.localStorage);
		const request = indexedDB.open("phraselab", 1);
		request.onupgradeneeded = () => {
			const records = request.result.createObjectStore("records");
			const parts = request.result.createObjectStore("parts");
			for (const [key, record] of Object.entries(stored.records)) records.put(record, key);
			for (const [key, encoded] of Object.entries(stored.parts)) {
				parts.put(new Blob([Uint8Array.from(atob(encoded), c => c.charCodeAt(0))]), key);
			}
		};
		request.onsuccess = () => { request.result.close(); resolve(true) };
	}))(%s)`, stored)
	p.Open(url)
}

func readFixture[T any](t *testing.T, name string) (fixture T) {
	data, err := testkit.ReadFile(testkit.FixturePath(name))
	testkit.Check(t, err)
	testkit.Check(t, json.Unmarshal(data, &fixture))
	return fixture
}

func TestDatabaseOfSchema1OpensWhole(t *testing.T) {
	t.Parallel()
	p := launch(t)
	openWithSchema1(t, p, readFixture[database](t, "database-1.json"))
	p.Shows("#score-table", "100.00")
	p.Click("#tab-prune")
	p.Shows("#answer", "4 of 5")
	p.Shows("#sentences", "le chien dort")
	kept := strings.Replace(testkit.Table, "chat ||| the ||| 1 1 0.1 1\n", "", 1)
	same(t, "kept", p.Download("#download", "small.table.kept"), kept)
}

// A recordedDatabase is a database that a release wrote, with the figures that
// the release then showed of it: by view, and then by the selector of their elements.
type recordedDatabase struct {
	database
	Shown map[string]map[string][]string `json:"shown"`
}

// A storedView is a view whose figures come from stored results.
type storedView struct {
	name    string
	open    func(*driver.Page) // from the view before
	figures []string           // selectors
}

func clicks(selectors ...string) func(*driver.Page) {
	return func(p *driver.Page) {
		for _, selector := range selectors {
			p.Click(selector)
		}
	}
}

// textsOf returns the text of every element that fits a selector.
func textsOf(p *driver.Page, selector string) []string {
	return driver.Read[[]string](p, `[...document.querySelectorAll(%s)].map(element => element.textContent)`, selector)
}

var (
	sweepFigures = []string{"#answer strong", "#points td.number", "#changes .version p", ".rendering .output"}
	noiseFigures = []string{"#answer strong", "#class-table td", "#simulated td"}
	idiomFigures = []string{"#answer strong", "#ranking td", "#contexts td"}
)

// The database of database-1-derived.json.gz has the example's points, and one
// dataset: the start of the model-written corpus, with a test set and a table but
// no alignment. That has Noise curves, usages, the alignment that the page made,
// and points by all five criteria, on the test set and on held-out sentences,
// with a seed, weights and decoder settings that are not the usual ones.
var (
	sweepViews = []storedView{
		{"sweep on the test set", clicks(), sweepFigures},
		{"sweep on held-out sentences", clicks("#test-on-1"), sweepFigures},
		{"sweep of the example", openExampleSweep, sweepFigures},
	}
	otherViews = []storedView{
		{"noise", openStoredNoise, noiseFigures},
		{"flexibility", clicks("#tab-flexibility"), idiomFigures},
		{"flexibility of targets", clicks("#given-1"), idiomFigures},
	}
)

func openExampleSweep(p *driver.Page) {
	p.Click("#tab-data")
	p.Shows("#examples", "port town")
	p.Click("#open-example")
	p.Shows("#answer", "of 47,015 entries kept")
	p.Click("#tab-experiment")
}

func openStoredNoise(p *driver.Page) {
	p.Click("#tab-data")
	p.Shows("#name-0", "train.fr")
	p.Click("#open-0")
	p.Click("#tab-noise")
}

func TestStoredResultsOfSchema1AreShownAndUsed(t *testing.T) {
	t.Parallel()
	recorded := readFixture[recordedDatabase](t, "database-1-derived.json.gz")
	p := launch(t)
	recordHeadlines(p)
	openWithSchema1(t, p, recorded.database)
	check := func(views []storedView) {
		for _, view := range views {
			view.open(p)
			for _, selector := range view.figures {
				got, want := textsOf(p, selector), recorded.Shown[view.name][selector]
				if !slices.Equal(got, want) || len(want) == 0 {
					t.Errorf("%s, %s:\ngot  %q\nwant %q", view.name, selector, got, want)
				}
			}
		}
	}

	// A point that was worked out again would be announced, and then stored,
	// which also changes the size in its record.
	check(sweepViews)
	if seen := headlines(p); strings.Contains(seen, "tables have translated") {
		t.Errorf("points were worked out again; the page went through:\n%s", seen)
	}
	now := readDatabase(p)
	if !maps.Equal(now.Records, recorded.Records) || !maps.EqualFunc(now.Parts, recorded.Parts, bytes.Equal) {
		t.Errorf("showing the sweeps changed the database, whose parts are now %q and were %q",
			slices.Sorted(maps.Keys(now.Parts)), slices.Sorted(maps.Keys(recorded.Parts)))
	}
	check(otherViews)
}
