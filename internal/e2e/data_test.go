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
	stored := readDatabase(p)
	return len(stored.Records) + len(stored.Parts)
}

func TestFileInputRenameAndDelete(t *testing.T) {
	t.Parallel()
	const name = `<img src=x onerror=alert(1)>`
	p := open(t)
	p.Pick("#files", smallFiles(t)...)
	p.Shows("#answer", "2 of 5 entries kept")
	p.Click("#tab-data")
	p.Click("#rename-0")
	p.Press(name + kb.Enter)
	p.Shows("#name-0", name)
	p.Reload()
	p.Shows("#name-0", name)
	testkit.Equal(t, storedKeys(p) > 0, true)

	other := p.NewTab()
	other.Open(driver.Eval[string](p, "location.href"))
	other.Click("#delete-0")
	other.Click("#confirm-delete")
	other.Lacks("#library")
	testkit.Equal(t, storedKeys(other), 0)
	p.Front()
	p.Lacks("#library")
}

func TestBadFilesGetAMessageAndAWayOn(t *testing.T) {
	t.Parallel()
	p := open(t)
	files := smallFiles(t)
	files[1] = testkit.Write(t, "bad.table", testkit.Table+"loup ||| wolf ||| 1 1 1 1\nchat ||| dog ||| NaN\n")
	p.Drop("#drop", append(files, testkit.Write(t, "paper.pdf", "%PDF-1.7"), t.TempDir())...)
	p.Shows("#draft-problem", "bad.table, line 7")
	p.Shows("#file-3", "appears to be a PDF")
	look(t, p, "bad-line")
	p.Choose("#role-0", "Source side")
	p.Shows("#score", "Score")
	p.Choose("#role-0", "Target side")
	p.Click("#score")
	p.Click("#skip-bad")
	p.Shows("#answer", "2 of 6 entries kept")
	p.Click("#show-missing")
	p.Shows("#rows", "1–1 of 1")
	p.Click("#row-0")
	p.Shows("#reason", "lacks the source phrase")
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
	p.Await("#status", "Scoring")
	p.Click("#cancel")
	p.Shows("#draft-problem", "Cancelled")
	p.Drop("#drop", smallFiles(t)...)
	p.Shows("#answer", "2 of 5")
	p.Click("#tab-data")
	p.Click("#delete-0")
	p.Click("#confirm-delete")
	p.Lacks("#library")
	testkit.Equal(t, storedKeys(p), 0)
}

func TestDeadWorkerIsReplaced(t *testing.T) {
	t.Parallel()
	p := openWithWorkerScript(t, `self.orders = new BroadcastChannel("orders");
		orders.onmessage = () => reportError(new Error("out of memory"))`)
	p.Console.Expect("out of memory")
	p.Drop("#drop", slowFiles(t)...)
	p.Await("#status", "Scoring")
	driver.Eval[bool](p, `new BroadcastChannel("orders").postMessage("fail"), true`)
	p.Shows("#draft-problem", "stopped unexpectedly")
	p.Drop("#drop", smallFiles(t)...)
	p.Shows("#answer", "2 of 5")
}

func TestFullStorage(t *testing.T) {
	t.Parallel()
	p := open(t)
	quota := storage.OverrideQuotaForOriginParams{Origin: driver.Eval[string](p, "origin"), QuotaSize: new(1e6)}
	driver.Call(p, storage.OverrideQuotaForOrigin, quota)
	files := smallFiles(t)
	p.Drop("#drop", files...)
	p.Shows("#answer", "2 of 5")
	stored := storedKeys(p)

	files[1] = testkit.Write(t, "big", strings.Repeat(testkit.Table, 30_000))
	p.Drop("main", files...)
	p.Shows("#notices", "storage is full")
	same(t, "kept", p.Download("#download", "big.kept"), strings.Repeat(testkit.Kept, 30_000))
	testkit.Equal(t, storedKeys(p), stored)
	p.Reload()
	p.Click("#open-0")
	p.Shows("#answer", "2 of 5")
}

func TestNewerSchemaIsLeftAlone(t *testing.T) {
	t.Parallel()
	p := open(t)
	upgradeDatabase(p, 99)
	p.Reload()
	p.Shows("#library", "newer PhraseLab")
	p.Drop("#drop", smallFiles(t)...)
	p.Shows("#notices", "could not be stored")
	testkit.Equal(t, driver.Read[int](p, `indexedDB.databases().then(list => list[0].version)`), 99)
}

func TestCorpusInASpreadsheet(t *testing.T) {
	t.Parallel()
	const rows = "1;le chat;\"the; cat\";die Katze\r\n2;un chien;a dog;ein Hund\r\n"
	sheet := testkit.Write(t, "pets.csv", "\ufeffid;French;English;German\r\n"+strings.Repeat(rows, 4))
	p := open(t)
	p.Drop("#drop", sheet)
	p.Shows("#provenance", "(English) of pets.csv")
	same(t, "kept", p.Download("#download", "phrase-table.kept"), pruneBuilt(t, "--corpus", sheet))
	p.Click("#tab-data")
	p.Shows("main", "the; cat")
	look(t, p, "one-file")
}
