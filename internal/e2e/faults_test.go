//go:build !js

package e2e

import (
	"strings"
	"testing"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

func TestFailedMigrationRollsBack(t *testing.T) {
	t.Parallel()
	p := openWithWorkerScript(t, `const create = IDBDatabase.prototype.createObjectStore;
		IDBDatabase.prototype.createObjectStore = function (name) {
			if (name == "parts") throw new Error("broken step");
			return create.call(this, name);
		}`)
	p.Shows("#library", "broken step")
	testkit.Equal(t, driver.Read[int](p, `indexedDB.databases().then(list => list.length)`), 0)
}

func TestStorageUnavailable(t *testing.T) {
	t.Parallel()
	p := openWithWorkerScript(t, `Object.defineProperty(self, "indexedDB", {
		get() { throw new DOMException("denied", "SecurityError") },
	})`)
	p.Shows("#library", "storage cannot be used")
	p.Drop("#drop", smallFiles(t)...)
	p.Shows("#notices", "could not be stored")
	same(t, "kept", p.Download("#download", "small.table.kept"), testkit.Kept)
}

func TestTabClosedDuringAnImport(t *testing.T) {
	t.Parallel()
	p := open(t)
	url := driver.Eval[string](p, "location.href")
	p.Drop("#drop", slowFiles(t)...)
	p.Await("#status", "Scoring")
	p.Visit("about:blank")
	p.Open(url)
	testkit.Equal(t, storedKeys(p), 0)
	used := driver.Read[float64](p, "navigator.storage.estimate().then(e => e.usageDetails.indexedDB ?? 0)")
	testkit.Equal(t, used < 1e6, true)
}

func TestAnotherTabUpgradesTheDatabase(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Drop("#drop", smallFiles(t)...)
	p.Shows("#answer", "2 of 5")
	stored := storedKeys(p)
	other := p.NewTab()
	other.Visit(driver.Eval[string](p, "location.href") + "icon.svg")
	upgradeDatabase(other, 2)
	p.Front()
	p.Shows("#library", "newer PhraseLab")
	testkit.Equal(t, storedKeys(p), stored)
}

func TestASlowResultIsNotShownUnderNewerSettings(t *testing.T) {
	t.Parallel()
	p := launch(t)
	replies := driver.InterceptReplies(p, false)
	openData(p, serve(t))
	p.Drop("#drop", smallFiles(t)...)
	p.Shows("#answer", "2 of 5")
	p.Type("#threshold", "0")
	p.Click("#filters summary")
	p.Shows("#answer", "5 of 5")

	replies.Hold()
	p.Type("#top", "1") // keeps 4
	p.Click("#drop-singles")
	answer := func() string { return driver.Eval[string](p, `document.getElementById("answer").textContent`) }
	testkit.Mentions(t, answer(), "5 entries scored")
	for replies.Next() {
		if shown := answer(); strings.Contains(shown, "4 of 5") {
			t.Errorf("the page showed %s", shown)
		}
	}
	p.Shows("#answer", "2 of 5")
}

func TestPastALimitThePagePointsToTheCommand(t *testing.T) {
	t.Parallel()
	p := open(t)
	files := smallFiles(t)
	megabyte := testkit.Gzip(t, strings.Repeat("x", 1<<20))
	p.Drop("#drop", files[0], files[1], testkit.Write(t, "endless.gz", strings.Repeat(megabyte, 5000)))
	p.Shows("#draft", "longer than 16 MiB")
	sentences := testkit.Gzip(t, strings.Repeat("le chat dort dans le jardin\n", 40_000))
	p.Drop("#drop", files[0], files[1], testkit.Write(t, "bomb.gz", strings.Repeat(sentences, 5000)))
	p.Shows("#draft-problem", "bomb.gz: the file holds more than", "phraselab prune")
	if peak := p.PeakMemory(); peak > 2e9 {
		t.Errorf("refusing took %d bytes", peak)
	}
}

func TestMarkupStaysText(t *testing.T) {
	t.Parallel()
	const word = `<img/src=x/onerror=alert(1)>&amp;`
	p := open(t)
	source := testkit.Write(t, "<i>src", strings.Repeat("a "+word+"\n", 5)+"b\n")
	target := testkit.Write(t, "<u>tgt", strings.Repeat("=x "+word+"\n", 5)+"y\n")
	p.Drop("#drop", source, target)
	p.Shows("#provenance", "<i>src")
	p.Type("#search", "onerror")
	p.Shows("#row-0", word)
	p.Click("#row-0")
	p.Shows("#sentences", word)
	for _, tab := range []string{"prune", "noise", "learn", "data", "flexibility"} {
		p.Click("#tab-" + tab)
		p.Lacks("img, i, u")
	}
	testkit.Mentions(t, p.Download("#frequency-and-flexibility-csv", "frequency-and-flexibility.csv"), ",'=x,")
	picture := p.Download("#frequency-and-flexibility-svg", "frequency-and-flexibility.svg")
	testkit.Equal(t, strings.Contains(picture, "<img"), false)
}
