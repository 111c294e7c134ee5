//go:build !js

package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/storage"
	"github.com/chromedp/chromedp/kb"

	"phraselab/internal/e2e/driver"
	"phraselab/internal/testkit"
)

// storedKeys returns the number of records and parts in IndexedDB.
func storedKeys(p *driver.Page) int {
	return driver.Eval[int](p, `new Promise(resolve => indexedDB.open("phraselab").onsuccess = ({target: {result: db}}) => {
		const txn = db.transaction(["records", "parts"]), counts = ["records", "parts"].map(name => txn.objectStore(name).count());
		txn.oncomplete = () => { db.close(); resolve(counts[0].result + counts[1].result) };
	})`)
}

func TestFileInputRenameAndDelete(t *testing.T) {
	t.Parallel()
	const name = `<img src=x onerror=alert(1)>`
	p := open(t)
	p.Pick("#files", smallFiles(t)...)
	p.Read("#answer", "2 of 5 entries kept")
	p.Click("#tab-data")
	p.Click("#rename-0")
	p.Press(name + kb.Enter)
	p.Read("#name-0", name)
	p.Reload()
	p.Read("#name-0", name)
	testkit.Equal(t, storedKeys(p) > 0, true)

	other := p.NewTab()
	other.Open(driver.Eval[string](p, "location.href"))
	other.Click("#delete-0")
	other.Click("#confirm-delete")
	other.Until(`!document.getElementById("library")`)
	testkit.Equal(t, storedKeys(other), 0)
	driver.Eval[bool](p, `dispatchEvent(new Event("focus"))`)
	p.Until(`!document.getElementById("library")`)
}

func TestBadFilesGetAMessageAndAWayOn(t *testing.T) {
	t.Parallel()
	p := open(t)
	files := smallFiles(t)
	files[1] = testkit.Write(t, "bad.table", testkit.Table+"loup ||| wolf ||| 1 1 1 1\nchat ||| dog ||| NaN\n")
	p.Drop("#drop", append(files, testkit.Write(t, "paper.pdf", "%PDF-1.7"), t.TempDir())...)
	p.Read("#draft-problem", "bad.table, line 7")
	p.Read("#file-3", "appears to be a PDF")
	look(t, p, "bad-line")
	p.Choose("#role-0", "Source side")
	p.Read("#score", "Score")
	p.Choose("#role-0", "Target side")
	p.Click("#score")
	p.Click("#skip-bad")
	p.Read("#answer", "2 of 6 entries kept")
	p.Click("#show-missing")
	p.Read("#rows", "1–1 of 1")
	p.Click("#row-0")
	p.Read("#reason", "lacks the source phrase")
	look(t, p, "notices")
}

// slowFiles take long enough to be interrupted, however fast the machine is:
// the table is 800 MB when unzipped.
func slowFiles(t *testing.T) []string {
	files := smallFiles(t)
	member := testkit.Gzip(t, strings.Repeat(testkit.Table, 30_000))
	files[1] = testkit.Write(t, "slow.table.gz", strings.Repeat(member, 200))
	return files
}

func TestCancelLeavesNothingStored(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Drop("#drop", slowFiles(t)...)
	p.Read("#status", "Scoring")
	p.Click("#cancel")
	p.Read("#draft-problem", "Cancelled")
	p.Drop("#drop", smallFiles(t)...)
	p.Read("#answer", "2 of 5")
	p.Click("#tab-data")
	p.Click("#delete-0")
	p.Click("#confirm-delete")
	p.Until(`!document.getElementById("library")`)
	testkit.Equal(t, storedKeys(p), 0)
}

func TestDeadWorkerIsReplaced(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Drop("#drop", slowFiles(t)...)
	p.Read("#status", "Scoring")
	p.InWorker(`setTimeout(reportError, 100, new Error("out of memory"))`)
	p.Read("#draft-problem", "stopped unexpectedly")
	p.Drop("#drop", smallFiles(t)...)
	p.Read("#answer", "2 of 5")
	p.Faults() // the error itself
}

func TestFullStorage(t *testing.T) {
	t.Parallel()
	p := open(t)
	driver.Call(p, storage.OverrideQuotaForOrigin, storage.OverrideQuotaForOriginParams{Origin: driver.Eval[string](p, "origin"), QuotaSize: new(1e6)})
	files := smallFiles(t)
	p.Drop("#drop", files...)
	p.Read("#answer", "2 of 5")
	stored := storedKeys(p)

	files[1] = testkit.Write(t, "big", strings.Repeat(testkit.Table, 30_000))
	p.Drop("main", files...)
	p.Read("#notices", "storage is full")
	same(t, "kept", p.Download("#download", "big.kept"), strings.Repeat(testkit.Kept, 30_000))
	testkit.Equal(t, storedKeys(p), stored)
	p.Reload()
	p.Click("#open-0")
	p.Read("#answer", "2 of 5")
}

func TestNewerSchemaIsLeftAlone(t *testing.T) {
	t.Parallel()
	p := open(t)
	p.Settle()
	driver.Eval[bool](p, `new Promise(resolve => indexedDB.open("phraselab", 99).onsuccess = e => { e.target.result.close(); resolve(true) })`)
	p.Reload()
	p.Read("#library", "newer PhraseLab")
	p.Drop("#drop", smallFiles(t)...)
	p.Read("#notices", "could not be stored")
	testkit.Equal(t, driver.Eval[int](p, `indexedDB.databases().then(list => list[0].version)`), 99)
}

func TestCorpusInASpreadsheet(t *testing.T) {
	t.Parallel()
	sheet := testkit.Write(t, "pets.csv", "\ufeffid;French;English;German\r\n"+strings.Repeat("1;le chat;\"the; cat\";die Katze\r\n2;un chien;a dog;ein Hund\r\n", 4))
	p := open(t)
	p.Drop("#drop", sheet)
	p.Read("#provenance", "(English) of pets.csv")
	same(t, "kept", p.Download("#download", "phrase-table.kept"), driver.Command(t, "prune", "--corpus", sheet,
		testkit.Write(t, "table", driver.Command(t, "extract", "--corpus", sheet))))
	p.Click("#tab-data")
	p.Read("main", "the; cat")
	look(t, p, "one-file")
}
