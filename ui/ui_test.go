package ui_test

import (
	"context"
	"errors"
	"html"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"phraselab/core/worker"
	"phraselab/internal/protocol"
	"phraselab/internal/storage"
	"phraselab/internal/testkit"
	"phraselab/ui"
)

// A page is a ui.Host whose worker answers only when the test lets it.
type page struct {
	*testing.T
	app        *ui.App
	store      storage.Memory
	worker     *worker.Worker
	waiting    []*func()
	remembered map[string]string
	saved      map[string]string
	history    []ui.Location
	web        map[string]string
	fetched    []string
	revealed   string
	frames     int

	grants      bool // persistent storage
	askedToKeep int
}

func newPage(t *testing.T) *page {
	p := &page{T: t, remembered: map[string]string{"phraselab.1.place": `{"tab": "data", "dataset": ""}`}, saved: map[string]string{},
		history: []ui.Location{{Page: "https://lab.example/"}}, web: map[string]string{"examples.json": "{}"}}
	p.reload()
	return p
}

func (p *page) reload() {
	p.worker, p.waiting = worker.New(&p.store, protocol.NewBytesWriter, p.fetch, protocol.Device{}), nil
	p.app = ui.New(p)
	p.settle()
}

func (p *page) Call(call protocol.Call, progress func(protocol.Progress), done func(protocol.Reply)) func() {
	answer := func() { done(p.worker.Serve(p.Context(), call, func(protocol.Progress) {})) }
	advance := func() { progress(protocol.Progress{Stage: "Working"}) }
	p.waiting = append(p.waiting, &advance, &answer)
	return func() {
		p.waiting = slices.DeleteFunc(p.waiting, func(f *func()) bool { return f == &answer || f == &advance })
	}
}

func (p *page) Invalidate()                          {}
func (p *page) Reveal(id string)                     { p.revealed = id }
func (p *page) Save(name string, blob protocol.Blob) { p.saved[name] = string(blob.(protocol.Bytes)) }
func (p *page) Remember(key, value string)           { p.remembered[key] = value }
func (p *page) Recall(key string) string             { return p.remembered[key] }

func (p *page) RecallShared(key string) string { return p.remembered[key] }
func (p *page) Prerendered(string) string      { return "" }
func (p *page) SavePicture(name, svg string)   { p.saved[name] = svg }

func (p *page) Animate(step func() bool) {
	for step() {
		p.frames++
	}
}

func (p *page) Persist(ask bool, answer func(bool)) {
	if ask {
		p.askedToKeep++
	}
	answer(p.grants && p.askedToKeep > 0)
}

func (p *page) Location() ui.Location { return p.history[len(p.history)-1] }
func (p *page) Copy(string) bool      { return true }
func (p *page) Reload()               { p.reload() }

func (p *page) Go(to ui.Location, push bool) {
	if !push {
		p.history = p.history[:len(p.history)-1]
	}
	p.history = append(p.history, to)
}

func (p *page) fetch(_ context.Context, url string) (io.Reader, error) {
	if content, ok := p.web[url]; ok {
		p.fetched = append(p.fetched, url)
		return strings.NewReader(content), nil
	}
	return nil, errors.New("offline")
}

// step delivers one report of progress, or one answer.
func (p *page) step() {
	next := p.waiting[0]
	p.waiting = p.waiting[1:]
	(*next)()
	p.text()
}

func (p *page) settle() {
	for len(p.waiting) > 0 {
		p.step()
	}
}

// text returns what the page shows, and checks that it is sound.
func (p *page) text() string {
	p.Helper()
	markup := p.app.Render()
	if at := regexp.MustCompile(`NaN|\bInf\b|%!|<script|<img`).FindStringIndex(markup); at != nil {
		p.Fatalf("the page has %s", markup[max(0, at[0]-60):min(len(markup), at[1]+30)])
	}
	ids := regexp.MustCompile(` id="[^"]*"`).FindAllString(markup, -1)
	if slices.Sort(ids); len(slices.Compact(slices.Clone(ids))) != len(ids) {
		p.Fatalf("an id is used twice: %v", ids)
	}
	return strings.ReplaceAll(html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(markup, "")), "\u00a0", " ")
}

func (p *page) shows(parts ...string) {
	p.Helper()
	testkit.Mentions(p, p.text(), parts...)
}

func (p *page) hides(part string) {
	p.Helper()
	if strings.Contains(p.text(), part) {
		p.Fatalf("the page shows %q", part)
	}
}

// fire uses a control, without waiting for the worker.
func (p *page) fire(id, value string) {
	p.Helper()
	if shown := p.text(); !p.app.Fire(id, value) {
		p.Fatalf("there is no control %s on:\n%s", id, shown)
	}
}

func (p *page) set(id, value string) { p.Helper(); p.fire(id, value); p.settle() }

func (p *page) click(ids ...string) {
	p.Helper()
	for _, id := range ids {
		p.set(id, "")
	}
}

// give takes names and contents in turn.
func (p *page) give(files ...string) { p.giveTo("", files...) }

func (p *page) giveTo(id string, files ...string) {
	var dropped []ui.Dropped
	for file := range slices.Chunk(files, 2) {
		dropped = append(dropped, ui.Dropped{Name: file[0], Blob: protocol.Bytes(file[1])})
	}
	p.app.Drop(id, dropped)
}

func (p *page) drop(files ...string) { p.give(files...); p.settle() }

var small = []string{"small.en", testkit.English, "small.table", testkit.Table, "small.fr", testkit.French}

func TestFromDropToDownload(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.shows("2 of 5 entries kept", "Source small.fr", "α = 1.609", "1-1-1 spike: 2", "2 of 4 source phrases lose every translation")
	p.set("threshold", "a-e")
	p.shows("4 of 5 entries kept", "0 of 4 source phrases")
	p.set("threshold", "a-")
	p.shows("4 of 5 entries kept", "Type a number")
	p.set("drop-singles", "on")
	p.click("row-2")
	p.shows("2 of 5 entries kept", "So p = 0.2", "But entries with C(s,t) = 1 are being removed", "un café")

	p.reload()
	p.shows("2 of 5 entries kept", "But entries with C(s,t) = 1")
	p.click("download", "download-which-1", "download", "histogram-csv", "hypergeometric-csv", "size-by-threshold-table")
	testkit.Equal(t, p.saved["small.table.kept"], testkit.Kept)
	testkit.Equal(t, strings.Count(p.saved["small.table.removed"], "\n"), 3)
	testkit.Mentions(t, p.saved["histogram.csv"], ",2,0,2\n", ",2,2,0\n")
	testkit.Mentions(t, p.saved["hypergeometric.csv"], "0,-0.09691,false\n1,-0.69897,true\n") // 4/5 and 1/5
}

func TestFilesCanComeOneByOneAndBeCorrected(t *testing.T) {
	p := newPage(t)
	p.drop("small.table", testkit.Table)
	p.shows("Still needed: the corpus's source side and the corpus's target side")
	p.drop("small.en", testkit.English)
	p.shows("Still needed: the corpus's source side.")
	p.drop("short.fr", testkit.Head(testkit.French, 4))
	p.shows("short.fr has 4 lines but small.en has 5 lines")
	p.drop("small.fr", strings.ReplaceAll(testkit.French, "é", "\x8e"))
	p.shows("2 of 5 entries kept", "read as Windows-1252", "“café” (line 1)")

	p.click("check-files")
	p.set("encoding-3", "6") // Mac
	p.click("score")
	p.hides("Windows-1252")
	p.hides("the corpus lacks")

	p.reload() // from here on, the files come from storage
	p.click("check-files")
	p.set("role-0", "1")
	p.click("score")
	p.shows("The sides look swapped")
	p.click("allow-missing")
	p.shows("0 of 5 entries kept", "Source small.en")
	p.click("tab-data")
	testkit.Equal(t, strings.Count(p.text(), "5 sentence pairs"), 1)
}

func TestMalformedLinesCanBeLeftOut(t *testing.T) {
	p := newPage(t)
	p.drop("en", testkit.English, "fr", testkit.French, "table", testkit.Table+"a ||| b ||| x\n")
	p.shows("table, line 6: the score “x”")
	p.click("skip-bad")
	p.shows("2 of 5 entries kept", "1 malformed line was left out")
}

func TestCancelAndTryAgain(t *testing.T) {
	p := newPage(t)
	p.give(small...)
	for range 5 {
		p.step()
	}
	p.click("cancel")
	p.shows("Cancelled.")
	p.hides("Kept in this browser")
	p.click("score")
	p.fire("top", "1")
	p.step()
	p.click("cancel")
	p.hides("entries kept")
	p.click("curve-retry")
	p.shows("2 of 5 entries kept", "in the top 1")
}

func TestAnOldAnswerIsNeverShownUnderNewSettings(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.set("threshold", "0")
	p.fire("top", "1") // keeps 4
	p.fire("drop-singles", "on")
	for len(p.waiting) > 0 {
		p.hides("5 of 5 entries")
		p.hides("4 of 5 entries")
		p.step()
	}
	p.shows("2 of 5 entries kept")
}

func TestLibrary(t *testing.T) {
	p := newPage(t)
	p.click("tab-prune")
	p.shows("No dataset is open")
	p.drop(small...)
	p.click("tab-data", "rename-0")
	p.set("new-name", "Pets")
	p.click("rename-form")
	p.reload()
	p.shows("Pets", "Space used: ")
	p.click("delete-0", "stop-editing", "delete-0", "confirm-delete")
	p.hides("Pets")
	for key, value := range p.remembered {
		if value != "" && strings.Contains(key, "settings") && !strings.Contains(key, "example") {
			t.Errorf("%s is left behind", key)
		}
	}
}

func TestOddTablesAreDrawnSoundly(t *testing.T) {
	const markup = "<img/src=x><script>"
	for _, files := range [][]string{
		{markup, markup + "\n", "t", "x\n", "table", markup + " ||| x ||| 1\n"},
		{"s", "a\n", "t", "x\n", "table", "<s> [X] ||| <s> [S] ||| 1\n"},
		{"s", "a\n", "t", "x\n", "table", "b ||| y ||| f=1\n"},
		{"s", strings.Repeat("a\nb\n", 3000), "t", strings.Repeat("x\ny\n", 3000), "table", "a ||| y ||| 1\na ||| x ||| 1\n"},
	} {
		p := newPage(t)
		p.drop(files...)
		p.click("row-0", "sort-score", "row-0", "standard-9", "tab-data", "tab-noise", "shuffle-once", "tab-flexibility", "tab-prune")
		p.set("threshold-slider", "0")
		p.shows("A threshold of 0 keeps the whole table", "of the table")
	}
}

func TestFirstVisitShowsTheExample(t *testing.T) {
	p := newPage(t)
	clear(p.remembered)
	p.history[0].State = ""
	p.reload()
	p.shows("A phrase table is", "journal → newspaper", "Removed", "model-written")
	p.click("tab-prune")
	p.shows("entries kept", "model-written", "built from the corpus")
	p.click("tab-flexibility")
	p.set("pair-source", "Sûr")
	p.shows("translations of “sûr”", "course", "left context")
	p.click("tab-data")
	p.hides("Kept in this browser")

	p.set("kind", "1") // a changed example becomes a dataset of the user's, still labelled
	p.set("cepts", "2")
	p.click("score", "tab-data")
	p.shows("Kept in this browser", "port town (model-written)")
}

func TestRawCorpusIsBuiltAndCanBeTokenized(t *testing.T) {
	raw := func(s string) string { return strings.ReplaceAll(strings.ToUpper(s), "\n", ".\n") }
	p := newPage(t)
	p.drop("b", raw(testkit.English), "a", raw(testkit.French))
	p.shows("Source a", "looks untokenized", "DORT.")
	p.click("tokenize")
	p.hides("looks untokenized")
	p.hides("DORT")
	p.reload()
	p.click("row-0")
	p.shows("Squares are links")

	p.drop("table", testkit.Table) // joins the open corpus
	p.shows("2 of 5 entries kept")
	p.click("tab-data")
	p.shows("a → b5 entries")
}

func TestUnreadableFileStopsAutomaticBuilding(t *testing.T) {
	p := newPage(t)
	p.drop("en", testkit.English, "fr", testkit.French, "table.minphr", "\x01\x00\x00\x00\x07\x00\x00\x00ab")
	p.shows("binary Moses table", "Build a table from the corpus")
}

func TestOwnAlignmentAndFlexibilityForOwnTable(t *testing.T) {
	links := "0-0 1-1 2-2\n0-0 1-1 2-2\n0-0 1-1 2-2\n0-0 1-1\n0-0 1-9\n"
	p := newPage(t)
	p.drop(append([]string{"links", links}, small...)...)
	p.shows("links, line 5", "points outside")
	p.click("skip-bad")
	p.set("download-flexibility", "on")
	p.click("download")
	testkit.Mentions(t, p.saved["small.table.kept"], "chat ||| cat ||| 1 1 1 1 0.9 1 1 1\n")
}

func TestNoiseOnATinyCorpus(t *testing.T) {
	p := newPage(t)
	p.drop(small...)
	p.click("tab-noise")
	p.shows("0 of 5 entries kept at Noise 0.0015", "never gets down to the level")
	p.set("level", "0.9")
	p.click("shuffle-once", "shuffle-20", "noise-by-score-csv")
	p.shows("5 of 5 entries kept at Noise 0.9", "after 21 shuffles")
	p.set("null", "2")
	p.shows("after 0 shuffles")
	p.click("shuffle-once", "use-noise", "row-0")
	p.shows("5 of 5 entries kept", "threshold for Noise 0.9", "Class: 1 word.", "Noise at its score is 0.")
	p.set("fdr", "on")
	p.reload()
	p.shows("false discovery rate of 0.9")
}

func TestCompareOpensWithTheExample(t *testing.T) {
	p := newPage(t)
	p.click("tab-compare")
	p.shows("model-written", "1 of 2 systems differs significantly from the baseline by BLEU", "tweaked.en against baseline.en", "2 of 3 pairs")
	p.click("pair-1-2", "calibrate", "find-power", "save-power")
	p.shows("fluent.en against tweaked.en", "Wrongly rejects", "this test set")
	testkit.Mentions(t, p.saved["power.tsv"], "fluent.en\tbleu\ttweaked.en")
	p.set("use-ter", "on")
	p.shows("by TER", "Lower is better")
	p.hides("Wrongly rejects") // that study was of other settings
	p.click("tab-data")
	p.hides("Kept in this browser")
}

func TestPastedOutputsAreKeptAndCanBeCorrected(t *testing.T) {
	p := newPage(t)
	p.click("tab-compare")
	paste := func(name, lines string) {
		p.set("pasted", lines)
		p.set("pasted-name", name)
		p.click("add-pasted")
	}
	paste("human", "the cat sleeps on the mat\nthe dog eats its food")
	p.shows("reference")
	p.hides("model-written")
	p.set("role-0", "1")
	paste("<script>", "the cat sleeps on the mat\nthe dog eats its food")
	p.shows("<script> scores 100.00 by BLEU")
	paste("b", "one line")
	p.shows("1 line", "2 lines")
	paste("b", "the cat sleeps on the mat\n=the dog eats food")
	p.reload()
	p.shows("No verdict", "no result could be significant", "p = 1.0000. It is exact")
	p.click("tab-data")
	p.shows("Comparison of <script>, b", "3 references and outputs")
	p.click("delete-0", "confirm-delete", "tab-compare")
	p.shows("model-written")
}

func TestRunsAndScoresAreToldFromTheFiles(t *testing.T) {
	p := newPage(t)
	p.drop("new.run1", "a b c d\ne f\n", "new.run2", "a b c d\ne g\n", "ref.txt", "a b c d\ne f\n", "base.opt0", "a b c\ne\n", "base.opt1", "a b\nf\n", "src.fr", "x\n")
	p.shows("new against base", "2 runs; s_sel", "src.fr: the source is not used")
	p.click("compare-anew")
	p.drop("a.comet", "0,5\n0,25\n", "b.comet", "0,75\n0,5\n")
	p.shows("b.comet against a.comet", "0.375", "Lower scores are better")
}

func TestSGMLTestSets(t *testing.T) {
	doc := func(id, segment string) string {
		return `<doc sysid="` + id + `" docid="d"><seg id="1">` + segment + "</seg></doc>\n"
	}
	p := newPage(t)
	p.drop("test-ref.sgm", `<refset setid="s" srclang="fr" trglang="en">`+doc("A", "cats & dogs sleep here")+"</refset>",
		"all.sgm", `<tstset setid="s" srclang="fr" trglang="en">`+doc("one", "cats & dogs sleep here")+doc("two", "dogs sleep")+"</tstset>")
	p.shows("two against one", "one100.00")
}
